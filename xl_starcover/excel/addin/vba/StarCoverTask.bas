' Follows the Python task that reads, solves and writes sheets, and gives it what it asks for. task.py is the other end.
' Every call returns within a moment, so Excel shows progress, hears Esc, and never asks about waiting for OLE.
Option Explicit
Option Private Module

Private ticket As String ' empty between tasks
Private home As Worksheet ' the table's sheet, or the formula's
Private ownerCell As Range ' Nothing for the button
Private ownerPlace As String
Private isFollowing As Boolean
Private usesStatusBar As Boolean
Private alreadyTold As New Collection

Public Function IsAtWork() As Boolean
    IsAtWork = (ticket <> "")
End Function

' Returns what there is to tell the user. On macOS it returns once the writing begins, and FollowWriting goes on.
Public Function WriteSheets(request As Variant, ByVal purpose As String, ByVal page As Worksheet, _
                            ByVal owner As Range) As String
    Set home = page
    Set ownerCell = owner
    If owner Is Nothing Then ShowProgress "solving" Else ownerPlace = page.Name & "!" & owner.Address(False, False)
    ticket = NewTicket()
    WriteSheets = Followed(purpose, request)
End Function

Public Sub FollowWriting()
    If IsAtWork() And Not isFollowing Then Tell Followed("follow", Empty)
End Sub

' When the workbook that is being written closes, or with Nothing when Excel does.
Public Sub AbandonTask(ByVal book As Workbook)
    If Not IsAtWork() Or isFollowing Then Exit Sub
    On Error Resume Next
    If Not book Is Nothing Then
        If book.Name <> home.Parent.Name Then Exit Sub
    End If
    StopTask ticket, ""
    Ended "-"
End Sub

Private Function Followed(ByVal verb As String, content As Variant) As String
    Dim state As Variant, why As String
    On Error GoTo Failed
    Application.EnableCancelKey = xlErrorHandler
    isFollowing = True
    state = AskPython(verb, ticket, content, True)
    Do Until state(0) = "done"
        If state(0) = "writing" Then
            ' Excel for Mac answers xlwings only while no macro runs. If Python dies, the next look finds that out.
            ShowProgress state(1)
            If Not WakeIn(1) Then Refuse "Excel would not set the timer that watches over the writing."
            isFollowing = False
            Exit Function
        End If
        state = AskPython("follow", ticket, ReplyTo(state), True)
    Loop
    Followed = Ended(state(1))
    Exit Function
Failed:
    why = Cause(Err.Number, Err.Description)
    SwapCancelKey xlDisabled
    StopTask ticket, why
    Followed = Ended("-" & why)
End Function

Private Function ReplyTo(state As Variant) As Variant
    Select Case state(0)
        Case "wait"
            ShowProgress state(1) & " (Esc stops it)"
#If Mac Then
            DoEvents ' or the status bar is not drawn
#End If
        Case "cells": ReplyTo = DescribedReference(home, state(1), state(2), state(3), state(4))
        Case "sheets": ReplyTo = DescribedSheetsBeside(home)
        Case "results": ReplyTo = DescribedResults(home)
        Case "ask": ReplyTo = InputBox(state(1), "Star Cover")
        Case "destination": ReplyTo = OpenJob(ticket, home.Parent, ownerCell)
        Case Else: Refuse "The add-in does not know the step " & state(0) & "."
    End Select
End Function

Private Function Ended(ByVal reply As String) As String
    Dim message As String
    SwapCancelKey xlDisabled ' the key may still be down. Excel listens again once the macro ends
    message = CloseJob(reply)
    If message <> "" And Not ownerCell Is Nothing Then
        message = "The formula in " & ownerPlace & ": " & message
        ' The same trouble would come back with every calculation.
        If Holds(alreadyTold, message) Then message = "" Else alreadyTold.Add True, message
    End If
    ticket = ""
    isFollowing = False
    Set home = Nothing
    Set ownerCell = Nothing
    HideProgress
    Ended = message
End Function

' Excel may refuse each of these three to a formula.
Public Sub ShowProgress(ByVal message As String)
    On Error GoTo Refused
    usesStatusBar = True
    Application.StatusBar = "Star Cover: " & message
    Exit Sub
Refused:
    If Cause(Err.Number, Err.Description) = STOPPED Then Refuse STOPPED
End Sub

Public Sub HideProgress()
    On Error Resume Next
    If usesStatusBar Then Application.StatusBar = False
    usesStatusBar = False
End Sub

Public Function SwapCancelKey(ByVal handling As Long) As Long
    On Error Resume Next
    SwapCancelKey = xlInterrupt
    SwapCancelKey = Application.EnableCancelKey
    Application.EnableCancelKey = handling
End Function
