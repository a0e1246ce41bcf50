' The one name that the add-in offers to worksheets.
Option Explicit

Public Function STARCOVER(wages As Variant, Optional h As Variant, Optional show As Variant, _
                          Optional options As Variant, Optional name1 As Variant, Optional cells1 As Variant, _
                          Optional name2 As Variant, Optional cells2 As Variant, Optional name3 As Variant, _
                          Optional cells3 As Variant, Optional name4 As Variant, Optional cells4 As Variant) As Variant
    Dim request As Variant, state As Variant, reply As Variant, ranges As New Collection
    Dim cell As Range, owner As Range
    Dim ticket As String, why As String, keptKey As Long
    keptKey = SwapCancelKey(xlErrorHandler)
    On Error GoTo Failed
    Set cell = CallingCell()
    If IsMissing(show) Then Set owner = cell
    AddPair ranges, name1, cells1, owner
    AddPair ranges, name2, cells2, owner
    AddPair ranges, name3, cells3, owner
    AddPair ranges, name4, cells4, owner
    ' Any formula's marks, since a view must show the roster that another formula has stored.
    request = Array(Described(wages), Given(h), Given(options), AsArray(ranges), MarksOf(cell, True))
    ticket = NewTicket()
    state = AskPython("spill", ticket, Array(request, Given(show), MayBeInWizard(cell)))
    Do While state(0) = "wait" Or state(0) = "cells"
        reply = Empty
        If state(0) = "wait" Then
            ShowProgress state(1)
        Else ' the stored roster
            reply = DescribedReference(cell.Worksheet, state(1), state(2), state(3), state(4))
        End If
        state = AskPython("follow", ticket, reply)
    Loop
    If state(0) <> "ready" Then Refuse Mid$(state(1), 2)
    STARCOVER = AskPython("collect", ticket, Empty)
    If state(1) = "+" And Not owner Is Nothing Then Enqueue owner, request
    If state(1) = "?" Then Enqueue cell, Empty
    GoTo Finished
Failed:
    why = Cause(Err.Number, Err.Description)
    SwapCancelKey xlDisabled
    If ticket <> "" Then StopTask ticket, why
    If why = STOPPED Then why = why & " Enter the formula again to solve."
#If Mac Then
    If ticket <> "" And WasShutOut() Then _
        why = "Excel for Mac did not let this cell call Python. Use Solve on the Star Cover tab. " & why
#End If
    STARCOVER = Left$("Star Cover: " & why, 255)
Finished:
    If Not IsAtWork() Then HideProgress
    SwapCancelKey keptKey
End Function

Private Function Given(argument As Variant) As Variant
    If Not IsMissing(argument) Then Given = Described(argument)
End Function

Private Sub AddPair(ByVal ranges As Collection, named As Variant, source As Variant, ByVal owner As Range)
    If TypeName(source) = "Range" And Not IsMissing(named) Then
        If IsRefreshedBy(source.Worksheet, owner) Then
            If LCase$(Trim$(named)) = "previous" Then Refuse "previous is on " & source.Worksheet.Name & _
                ", which this formula writes, so that would be a circle. Copy that sheet, and point at the copy."
        End If
    End If
    If Not (IsMissing(named) And IsMissing(source)) Then ranges.Add Array(Given(named), Given(source))
End Sub
