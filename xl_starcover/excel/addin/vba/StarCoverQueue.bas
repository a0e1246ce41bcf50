' Excel lets no function add sheets, so a formula's sheets wait here until Excel is idle.
' A calculation can end in the middle of the user's own macro, so its events only ask OnTime to wake us.
Option Explicit
Option Private Module

#If Mac Then
Private Const WRITINGS_IN_A_ROW As Long = 2 ' the user can type while sheets are written
#Else
Private Const WRITINGS_IN_A_ROW As Long = 1
#End If
Private Const RECALCULATIONS_IN_A_ROW As Long = 5

Private waiting As New Collection ' of Array(the formula's cell, its request if that can be trusted, its key, its text)
Private unchecked As New Collection ' names of workbooks whose sheets may have fallen behind their formulas
Private turnsTaken As New Collection ' since the queue was last empty
Private wakesAt As Date ' 0 unless OnTime is pending
Private isRecalculating As Boolean

' Nothing if the formula is not in a cell.
Public Function CallingCell() As Range
    Dim late As Object, cell As Range
    Set late = Application ' nothing shows that Excel for Mac has Caller
    If TypeName(late.Caller) <> "Range" Then Exit Function
    Set cell = late.Caller
    Set cell = cell.Cells(1, 1)
    ' Excel may call a function several times in one calculation. Only the last call counts, even if it fails.
    If Holds(waiting, KeyOf(cell)) Then waiting.Remove KeyOf(cell)
    Set CallingCell = cell
End Function

Public Sub Enqueue(ByVal owner As Range, ByVal request As Variant)
    ThisWorkbook.Listen
    If Not isRecalculating Then
        If MayBeHalfTyped() Then request = Empty
    End If
    If Not Holds(waiting, KeyOf(owner)) Then waiting.Add Array(owner, request, KeyOf(owner), TextOf(owner)), KeyOf(owner)
End Sub

' The wizard calculates at each key. If this is true for another reason, the formula is calculated again when idle.
Public Function MayBeInWizard(ByVal cell As Range) As Boolean
#If Mac Then
#Else
    If Not (isRecalculating Or cell Is Nothing) Then MayBeInWizard = MayBeHalfTyped()
#End If
End Function

Public Sub CheckWhenIdle(ByVal book As Workbook)
    unchecked.Add book.Name
    WakeIfWaiting
End Sub

' The closing can still be cancelled, so the workbook is looked for by name afterwards.
Public Sub ForgetWorkbook(ByVal book As Workbook)
    Dim position As Long, hadWork As Boolean
    For position = waiting.Count To 1 Step -1
        If IsIn(waiting(position)(0), book) Then
            waiting.Remove position
            hadWork = True
        End If
    Next position
    AbandonTask book
    If hadWork Then CheckWhenIdle book
End Sub

' A pending OnTime would open the add-in again.
Public Sub ForgetAll()
    AbandonTask Nothing
    Set waiting = New Collection
    Set unchecked = New Collection
    CancelWaking
End Sub

Public Sub WakeIfWaiting()
    If waiting.Count + unchecked.Count > 0 Then WakeIn 0
End Sub

' Excel ignores OnTime at some moments, so one that is long overdue is set again.
Public Function WakeIn(ByVal seconds As Long) As Boolean
    Dim late As Object
    WakeIn = True
    If wakesAt <> 0 And Now < wakesAt + TimeSerial(0, 0, 5) Then Exit Function
    CancelWaking
    On Error GoTo Refused
    Set late = Application ' nothing shows which of OnTime's arguments Excel for Mac has
    wakesAt = Now + TimeSerial(0, 0, seconds)
    late.OnTime wakesAt, IdleMacro()
    Exit Function
Refused:
    wakesAt = 0
    WakeIn = False
End Function

Public Sub StarCoverOnIdle()
    Dim job As Variant
    SwapCancelKey xlDisabled ' except while a task is followed, where Esc can be handled
    wakesAt = 0
    FollowWriting
    If IsAtWork() Then Exit Sub
    Do While unchecked.Count > 0
        EnqueueOwners unchecked(1)
        unchecked.Remove 1
    Loop
    Do While waiting.Count > 0
        job = waiting(1)
        waiting.Remove 1
        Serve job
        If IsAtWork() Then Exit Sub
    Loop
    Set turnsTaken = New Collection
End Sub

' Recalculating and writing both make Excel calculate, which can queue the same formula again, so each has a bound.
Private Sub Serve(job As Variant)
    Dim owner As Range, purpose As String
    On Error GoTo Gone
    Set owner = job(0)
    If IsEmpty(job(1)) Or TextOf(owner) <> job(3) Then
        If TookTurn("recalculate " & job(2), RECALCULATIONS_IN_A_ROW) Then
            Recalculate owner
        Else
            Tell "The formula in " & job(2) & " keeps being calculated, so its sheets may be out of date. Use Solve."
        End If
        Exit Sub
    End If
    purpose = IIf(TookTurn("write " & job(2), WRITINGS_IN_A_ROW), "formula", "check")
    Tell WriteSheets(job(1), purpose, owner.Worksheet, owner)
Gone: ' the formula's sheet or workbook went before its turn
End Sub

Private Function TookTurn(ByVal deed As String, ByVal mostTurns As Long) As Boolean
    Dim turn As Long
    For turn = 1 To mostTurns
        If Not Holds(turnsTaken, turn & deed) Then
            turnsTaken.Add True, turn & deed
            TookTurn = True
            Exit Function
        End If
    Next turn
End Function

' Whatever the cell really holds now queues itself, if it is our formula.
Private Sub Recalculate(ByVal owner As Range)
    Dim wasSaved As Boolean, filled As Range
    On Error Resume Next
    Set filled = owner
    If owner.HasArray Then Set filled = owner.CurrentArray ' Excel calculates a Ctrl+Shift+Enter formula only whole
    wasSaved = owner.Worksheet.Parent.Saved
    isRecalculating = True
    filled.Calculate
    isRecalculating = False
    If wasSaved Then owner.Worksheet.Parent.Saved = True
End Sub

' A macro may have changed the wages and saved the workbook without Excel ever being idle.
Private Sub EnqueueOwners(ByVal bookName As String)
    Dim page As Worksheet, owner As Range
    On Error GoTo Closed
    If Application.Calculation = xlCalculationManual Then Exit Sub
    For Each page In Application.Workbooks(bookName).Worksheets
        Set owner = OwnerOf(page)
        If Not owner Is Nothing Then Enqueue owner, Empty
    Next page
Closed:
End Sub

Private Sub CancelWaking()
    Dim late As Object
    On Error Resume Next
    Set late = Application
    If wakesAt <> 0 Then late.OnTime wakesAt, IdleMacro(), , False
    wakesAt = 0
End Sub

Private Function IdleMacro() As String
    IdleMacro = "'" & Replace(ThisWorkbook.Name, "'", "''") & "'!StarCoverOnIdle"
End Function

Private Function IsIn(ByVal cell As Range, ByVal book As Workbook) As Boolean
    On Error Resume Next
    IsIn = True ' a cell that has been deleted can go too
    IsIn = (cell.Worksheet.Parent.Name = book.Name)
End Function

Private Function KeyOf(ByVal cell As Range) As String
    KeyOf = cell.Address(External:=True)
End Function

Private Function TextOf(ByVal cell As Range) As String
    On Error Resume Next ' a protected sheet may hide it
    TextOf = cell.Formula
End Function

Public Function Holds(ByVal items As Collection, ByVal key As String) As Boolean
    On Error GoTo Absent
    Holds = TypeName(items(key)) <> ""
Absent:
End Function
