' What the Solve button reads: the selected table and the sheet's options block.
Option Explicit
Option Private Module

' Where one cell stands for its table, that is the whole sheet, and the cell's place tells the reader where to look.
Public Function SelectedTable(ByRef place As Variant) As Range
    Dim chosen As Range, table As ListObject
    If ActiveWorkbook Is Nothing Then Refuse "Open a workbook with a wage table, and enable editing if Excel asks."
    If TypeName(Application.Selection) <> "Range" Then Refuse "Select the wage table, or one cell in it."
    Set chosen = Application.Selection
    If chosen.Worksheet.Range("A1").Text = RESULT_TITLE & "Setup" Then Set chosen = TableOfSetup(chosen.Worksheet)
    Set table = chosen.Cells(1, 1).ListObject
    If chosen.Address = chosen.Cells(1, 1).MergeArea.Address Then
        If IsResultSheet(chosen.Worksheet) Then _
            Refuse "This is a result sheet. Go to your wage table, and click Solve or Re-plan there."
        If Not table Is Nothing Then
            Set chosen = table.Range
        Else
            place = Array(chosen.Row, chosen.Column)
            Set chosen = chosen.Worksheet.UsedRange
        End If
    End If
    If Not table Is Nothing Then Set chosen = WithoutTotals(chosen, table)
    Set SelectedTable = chosen
End Function

' What was selected when the sheet was written. lines.py has its format.
Private Function TableOfSetup(ByVal page As Worksheet) As Range
    On Error Resume Next
    Set TableOfSetup = page.Parent.Worksheets(page.Range("B3").Text).Range(page.Range("C3").Text)
    On Error GoTo 0
    If TableOfSetup Is Nothing Then Refuse "Go to your table, and click there."
End Function

' A totals row is labelled in Excel's own language, so the reader might not know it.
Public Function WithoutTotals(ByVal chosen As Range, ByVal table As ListObject) As Range
    Set WithoutTotals = chosen
    If Not table.ShowTotals Or chosen.Areas.Count > 1 Or chosen.Rows.Count = 1 Then Exit Function
    If chosen.Row + chosen.Rows.Count = table.Range.Row + table.Range.Rows.Count Then _
        Set WithoutTotals = chosen.Resize(chosen.Rows.Count - 1)
End Function

' Down to the last used row, with the columns beside it, which tell more options from another table. Empty if none.
Public Function DescribedOptions(ByVal page As Worksheet) As Variant
    Dim title As Range, lastRow As Long, lastColumn As Long
    Set title = OptionsTitle(page)
    If title Is Nothing Then Exit Function
    lastRow = page.UsedRange.Row + page.UsedRange.Rows.Count - 1
    lastColumn = IIf(title.Column + 3 > page.Columns.Count, page.Columns.Count, title.Column + 3)
    DescribedOptions = Described(page.Range(page.Cells(title.Row, IIf(title.Column > 1, title.Column - 1, 1)), _
                                            page.Cells(lastRow, lastColumn)))
End Function

' Nothing if the sheet has no options block. Find would change the user's Find box.
Public Function OptionsTitle(ByVal page As Worksheet) As Range
    Dim inUse As Range, strip As Range, position As Long, found As Variant
    Set inUse = page.UsedRange
    For position = 1 To inUse.Columns.Count
        Set strip = inUse.Columns(position)
        found = Application.Match(OPTIONS_TITLE, strip, 0)
        If Not IsError(found) Then
            Set OptionsTitle = page.Cells(inUse.Row + found - 1, strip.Column)
            Exit Function
        End If
    Next position
End Function
