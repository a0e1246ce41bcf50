' One writing of result sheets. VBA holds Excel's state, so it is put back even if Python dies half way.
' Replies in both directions begin with + for success or - for failure.
Option Explicit
Option Private Module

Private jobTicket As String
Private book As Workbook
Private ownerCell As Range ' Nothing for the button
Private opened As Collection ' of Array(sheet, whether it is new, its blank mark); Nothing until writing begins

Private keptEvents As Boolean
Private keptUpdating As Boolean
Private keptAlerts As Boolean
Private keptCalculation As Long
Private keptSheet As Object
Private keptWindow As Window

' Describes the destination for job.py. It changes nothing, so Undo survives if Python finds nothing to write.
Public Function OpenJob(ByVal ticket As String, ByVal target As Workbook, ByVal owner As Range) As Variant
    Dim taken As New Collection, page As Object
    jobTicket = ticket
    Set book = target
    Set ownerCell = owner
    For Each page In book.Sheets
        taken.Add page.Name
    Next page
    OpenJob = Array(ThisWorkbook.Name, book.Name, book.Worksheets(1).Columns.Count, AsArray(taken), _
                    MarksOf(owner, False))
End Function

' Python's way back in. An error must not escape, or Excel would offer to debug it.
Public Function StarCoverDo(ByVal job As String, ByVal verb As String, ByVal sheetName As String, _
                            ByVal content As String) As String
    Dim reply As String
    On Error GoTo Failed
    If book Is Nothing Or job <> jobTicket Then Refuse "The run was stopped."
#If Mac Then
    AllowEvents False
    NoteView ' between steps the user may have moved on, and what they type must not land on our sheets
#End If
    Select Case verb
        Case "hello": reply = "" ' Python asks each Excel whether this job is its own
        Case "looks": reply = LooksOf(book.Worksheets(sheetName), content)
        Case "open": OpenSheet sheetName, content
        Case "dress": reply = Dress(opened(sheetName)(0), content)
        Case "mark": SetMark opened(sheetName)(0), content, ownerCell
        Case "replace": ReplaceSheet opened(sheetName)(0), content
        Case Else: Refuse "The add-in does not know the step " & verb & "."
    End Select
#If Mac Then
    RestoreView
    AllowEvents True
#End If
    StarCoverDo = "+" & reply
    Exit Function
Failed:
    StarCoverDo = "-" & Err.Number & " " & Cause(Err.Number, Err.Description)
#If Mac Then
    AllowEvents True
#End If
End Function

' On macOS the user can close the workbook or Excel between two steps, and only an event can tell us so.
Private Sub AllowEvents(ByVal isAllowed As Boolean)
    If Not opened Is Nothing Then Application.EnableEvents = (isAllowed And keptEvents)
End Sub

' Keeps or takes back what was written, and returns the reply's message. No step may stop the later ones.
Public Function CloseJob(ByVal reply As String) As String
    Dim entry As Variant, succeeded As Boolean
    On Error Resume Next
    succeeded = Left$(reply, 1) = "+"
    If Not opened Is Nothing Then
#If Mac Then
        AllowEvents False
        If succeeded Then NoteView
#End If
        Application.DisplayAlerts = False ' again, since on macOS every step is a macro of its own and ends it
        For Each entry In opened
            If entry(1) And Not succeeded Then
                entry(0).Delete
            ElseIf Not succeeded Then
                Wipe entry(0)
                entry(0).Range("A1").Value2 = RESULT_TITLE & "this sheet could not be refreshed. Enter its formula again."
                SetMark entry(0), entry(2), ownerCell
            End If
        Next entry
        If succeeded And ownerCell Is Nothing Then opened(1)(0).Activate Else RestoreView
        RestoreExcel
    End If
    Set opened = Nothing
    Set book = Nothing
    Set ownerCell = Nothing
    Set keptSheet = Nothing
    Set keptWindow = Nothing
    CloseJob = Mid$(reply, 2)
End Function

Private Sub OpenSheet(ByVal sheetName As String, ByVal blankMark As String)
    Dim page As Worksheet
    If opened Is Nothing Then QuietenExcel
    Set page = OwnedSheet(ownerCell, sheetName)
    If page Is Nothing Then
        Set page = AddedSheet(book)
        opened.Add Array(page, True, blankMark), sheetName
        page.Name = sheetName
    Else
        opened.Add Array(page, False, blankMark), sheetName
        Wipe page
    End If
End Sub

' The old sheet goes only once the new one is whole.
Private Sub ReplaceSheet(ByVal page As Worksheet, ByVal oldName As String)
    Application.DisplayAlerts = False
    book.Worksheets(oldName).Delete
    page.Name = oldName
End Sub

Public Function AddedSheet(ByVal target As Workbook) As Worksheet
    If target.ProtectStructure Then Refuse PROTECTED_BOOK
    Set AddedSheet = target.Worksheets.Add(, target.Sheets(target.Sheets.Count), 1)
End Function

' Clearing, unlike deleting, keeps other sheets' references to this one.
Private Sub Wipe(ByVal page As Worksheet)
    Dim position As Long
    For position = page.ChartObjects.Count To 1 Step -1
        page.ChartObjects(position).Delete
    Next position
    page.AutoFilterMode = False
    page.UsedRange.EntireRow.UseStandardHeight = True
    page.Cells.Clear
    page.Cells.ColumnWidth = page.StandardWidth
    On Error Resume Next ' without a printer Excel refuses these
    page.ResetAllPageBreaks
    page.PageSetup.PrintArea = ""
End Sub

Private Sub NoteView()
    Set keptSheet = book.ActiveSheet
    Set keptWindow = Application.ActiveWindow
End Sub

Private Sub RestoreView()
    On Error Resume Next
    keptSheet.Activate
    keptWindow.Activate
End Sub

Private Sub QuietenExcel()
    keptEvents = Application.EnableEvents
    keptUpdating = Application.ScreenUpdating
    keptAlerts = Application.DisplayAlerts
    keptCalculation = Application.Calculation
    NoteView
    Set opened = New Collection
    Application.EnableEvents = False
    Application.ScreenUpdating = False
    Application.DisplayAlerts = False
    Application.Calculation = xlCalculationManual
End Sub

Private Sub RestoreExcel()
    Dim late As Object, isStale As Boolean
    On Error Resume Next
    ' What the writing made stale is calculated now, with events off, so that it cannot set off another writing.
    Application.Calculation = keptCalculation
    Set late = Application ' nothing shows that Excel for Mac has CalculationState
    isStale = True
    isStale = (late.CalculationState <> 0)
    If keptCalculation <> xlCalculationManual And isStale Then Application.Calculate
    Application.DisplayAlerts = keptAlerts
    Application.ScreenUpdating = keptUpdating
    Application.EnableEvents = keptEvents
End Sub
