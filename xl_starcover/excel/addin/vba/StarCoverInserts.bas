' The example and the options block. Neither needs Python. Each function returns what there is to tell the user.
Option Explicit
Option Private Module

Public Function InsertExample() As String
    Dim book As Workbook, page As Worksheet
    On Error GoTo Failed
    Set book = ActiveWorkbook
    If book Is Nothing Then Set book = Workbooks.Add
    Set page = AddedSheet(book)
    PutLines page.Range("A1"), ExampleLines()
    page.Range("A1").CurrentRegion.Columns(1).Font.Bold = True
    page.Range("A1").CurrentRegion.Rows(1).Font.Bold = True
    page.Columns(1).ColumnWidth = 18
    On Error Resume Next ' a second example keeps the name that Excel gave it
    page.Name = "Example"
    Exit Function
Failed:
    InsertExample = Err.Description
End Function

Public Function InsertOptions() As String
    Dim page As Worksheet, title As Range, corner As Range, content As Collection, freeColumn As Long
    On Error GoTo Failed
    If TypeName(ActiveSheet) <> "Worksheet" Then Refuse "Go to the sheet with your wage table first."
    Set page = ActiveSheet
    Set title = OptionsTitle(page)
    If Not title Is Nothing Then
        title.Select
        Refuse "This sheet has its options at " & title.Address(False, False) & ". " & OtherOptions()
    End If
    If page.ProtectContents Then Refuse "This sheet is protected. Unprotect it on the Review tab first."
    freeColumn = page.UsedRange.Column + page.UsedRange.Columns.Count + 1
    If freeColumn + 2 > page.Columns.Count Then Refuse "There is no room to the right of this sheet's cells."
    Set corner = page.Cells(1, freeColumn)
    Set content = OptionLines()
    With corner.Offset(1, 1).Resize(content.Count - 1, 1)
        .NumberFormat = "@" ' or Excel would take the lock 1:2 for a time
        .Interior.Color = RGB(255, 242, 204)
        .ColumnWidth = 18
    End With
    PutLines corner, content
    corner.Font.Bold = True
    corner.ColumnWidth = 18
    corner.Offset(1, 2).Resize(content.Count - 1, 1).Font.Color = RGB(89, 89, 89)
    corner.Offset(1, 1).Select
    Exit Function
Failed:
    InsertOptions = Err.Description
End Function

Private Sub PutLines(ByVal corner As Range, ByVal content As Collection)
    Dim values As Variant, down As Long
    For Each values In content
        corner.Offset(down, 0).Resize(1, UBound(values) + 1).Value2 = values
        down = down + 1
    Next values
End Sub
