' Finds the cells that an option points to, such as h=Clubs. workbooks.py asks for them.
Option Explicit
Option Private Module

Private Const SIDE_TABLE_CELLS As Long = 50000

' The reference as typed, and in its parts: a sheet if it names one, and an address if the rest is one.
' Only an address that Python has checked is given to Range, which would also work out a formula. Empty if none is found.
Public Function DescribedReference(ByVal home As Worksheet, ByVal typed As String, ByVal sheetName As String, _
                                   ByVal cellsAddress As String, ByVal rest As String) As Variant
    Dim found As Range, page As Worksheet
    Set page = SheetNamed(home, typed)
    If Not page Is Nothing Then
        Set found = page.UsedRange
    Else
        If sheetName = "" Then Set page = home Else Set page = SheetNamed(home, sheetName)
        If page Is Nothing Then Exit Function
        If cellsAddress <> "" Then Set found = page.Range(cellsAddress) Else Set found = NamedCells(page, rest)
    End If
    If Not found Is Nothing Then DescribedReference = Described(found)
End Function

Public Function DescribedSheetsBeside(ByVal home As Worksheet) As Variant
    Dim found As New Collection, page As Worksheet
    For Each page In home.Parent.Worksheets
        If page.Name <> home.Name And page.Visible = xlSheetVisible Then AddIfSmall found, page
    Next page
    DescribedSheetsBeside = AsArray(found)
End Function

' The corner of each result sheet, which says what it is and which table it came from.
Public Function DescribedResults(ByVal home As Worksheet) As Variant
    Dim found As New Collection, page As Worksheet
    For Each page In home.Parent.Worksheets
        If IsResultSheet(page) Then found.Add Described(page.Range("A1:F7"))
    Next page
    DescribedResults = AsArray(found)
End Function

Public Function IsResultSheet(ByVal page As Worksheet) As Boolean
    IsResultSheet = (Left$(page.Range("A1").Text, Len(RESULT_TITLE)) = RESULT_TITLE)
End Function

Private Sub AddIfSmall(ByVal found As Collection, ByVal page As Worksheet)
    On Error GoTo Unreadable ' nobody asked for this sheet
    If IsResultSheet(page) Then Exit Sub
    If Application.WorksheetFunction.CountA(page.UsedRange) <= SIDE_TABLE_CELLS Then found.Add Described(page.UsedRange)
    Exit Sub
Unreadable:
    If Cause(Err.Number, Err.Description) = STOPPED Then Refuse STOPPED
End Sub

Private Function SheetNamed(ByVal home As Worksheet, ByVal wanted As String) As Worksheet
    On Error Resume Next
    Set SheetNamed = home.Parent.Worksheets(wanted)
End Function

' An Excel table, or a name. The sheet's own comes before the workbook's.
Private Function NamedCells(ByVal page As Worksheet, ByVal wanted As String) As Range
    Dim other As Worksheet, table As ListObject, found As Range
    For Each other In page.Parent.Worksheets
        For Each table In other.ListObjects
            If LCase$(table.Name) = LCase$(wanted) Then Set found = WithoutTotals(table.Range, table)
        Next table
    Next other
    On Error Resume Next
    If found Is Nothing Then Set found = page.Names(wanted).RefersToRange
    If found Is Nothing Then Set found = page.Parent.Names(wanted).RefersToRange
    Set NamedCells = found
End Function
