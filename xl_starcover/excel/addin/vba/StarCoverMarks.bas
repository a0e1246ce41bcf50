' The hidden names that a sheet may hold. Two say which formula owns it, and one shows that an earlier release
' remembered answers. marks.py and remembered.py have the formats.
Option Explicit
Option Private Module

Private Const MARK_NAME As String = "StarCover_Mark"
Private Const OWNER_NAME As String = "StarCover_Owner"
Private Const ANSWERS_NAME As String = "StarCover_Answers"
Private Const CELLS_INSPECTED As Long = 2000

' Array(sheet name, mark) for each sheet that the formula in cell has written, or any formula in its workbook.
Public Function MarksOf(ByVal cell As Range, ByVal ofAnyFormula As Boolean) As Variant
    Dim found As New Collection, page As Worksheet, mark As String
    If cell Is Nothing Then Exit Function
    For Each page In cell.Worksheet.Parent.Worksheets
        If ofAnyFormula Then mark = StoredText(page, MARK_NAME) Else mark = MarkOn(page, cell)
        If mark <> "" Then found.Add Array(page.Name, mark)
    Next page
    MarksOf = AsArray(found)
End Function

Public Function OwnedSheet(ByVal owner As Range, ByVal sheetName As String) As Worksheet
    Dim page As Worksheet
    If owner Is Nothing Then Exit Function
    For Each page In owner.Worksheet.Parent.Worksheets
        If page.Name = sheetName Then ' And would read every sheet's marks, since VBA works out both its sides
            If MarkOn(page, owner) <> "" Then Set OwnedSheet = page
        End If
    Next page
End Function

' Not so once the user has copied or renamed it, since its mark holds the name that it was given.
Public Function IsRefreshedBy(ByVal page As Worksheet, ByVal owner As Range) As Boolean
    If Not owner Is Nothing Then IsRefreshedBy = InStr(MarkOn(page, owner), "|" & page.Name & "|") > 0
End Function

Public Sub SetMark(ByVal page As Worksheet, ByVal mark As String, ByVal owner As Range)
    ' The owner is a reference, so Excel keeps it true when the formula moves or its sheet is renamed.
    page.Names.Add OWNER_NAME, "='" & Replace(owner.Worksheet.Name, "'", "''") & "'!" & owner.Address, False
    page.Names.Add MARK_NAME, "=""" & mark & """", False
End Sub

Public Function AnswersOn(ByVal page As Worksheet) As String
    AnswersOn = StoredText(page, ANSWERS_NAME)
End Function

' The cell of the formula that wrote this sheet, if there is one.
Public Function OwnerOf(ByVal page As Worksheet) As Range
    Dim defined As Object
    On Error GoTo Unowned ' the owner's cell may have been deleted
    For Each defined In page.Names
        If defined.Name Like "*!" & OWNER_NAME Then Set OwnerOf = defined.RefersToRange
    Next defined
Unowned:
End Function

' What a user can change on a sheet without changing the formulas in its extent.
Public Function LooksOf(ByVal page As Worksheet, ByVal extent As String) As String
    Dim cell As Range, seen As Long, tally As Double
    For Each cell In page.Range(extent).Cells
        tally = tally * 31 + cell.Interior.Color + 3 * Val("" & cell.Font.Color)
        If cell.Font.Bold = True Then tally = tally + 1
        tally = tally - Int(tally / 999999937) * 999999937
        seen = seen + 1
        If seen = CELLS_INSPECTED Then Exit For
    Next cell
    LooksOf = CLng(Application.WorksheetFunction.CountA(page.UsedRange)) & " " & _
              (page.Shapes.Count + page.Comments.Count) & " " & IIf(page.ProtectContents, 1, 0) & " " & CLng(tally)
End Function

Private Function MarkOn(ByVal page As Worksheet, ByVal owner As Range) As String
    Dim found As Range
    Set found = OwnerOf(page)
    If found Is Nothing Then Exit Function
    If found.Address(External:=True) = owner.Address(External:=True) Then MarkOn = StoredText(page, MARK_NAME)
End Function

Private Function StoredText(ByVal page As Worksheet, ByVal wanted As String) As String
    Dim defined As Object
    For Each defined In page.Names
        If defined.Name Like "*!" & wanted Then
            If defined.RefersTo Like "=""*""" Then StoredText = Mid$(defined.RefersTo, 3, Len(defined.RefersTo) - 3)
        End If
    Next defined
End Function
