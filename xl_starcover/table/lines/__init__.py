"""The lines of Rules, from wherever they come: a sheet, `usual`, a column of the staff list, or wishes."""
