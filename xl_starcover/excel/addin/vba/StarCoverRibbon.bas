' The ribbon's callbacks. Their names are long because every open add-in shares one name space for them.
Option Explicit
Option Private Module

Private ribbon As IRibbonUI ' Nothing once VBA has been reset

Public Sub StarCoverOnLoad(loaded As IRibbonUI)
    Set ribbon = loaded
End Sub

' Each window has a ribbon of its own, which goes on showing the boxes as it last saw them until it is told to ask again.
Public Sub RedrawRibbon()
    Dim late As Object
    On Error GoTo Lost
    Set late = ribbon ' nothing shows that Excel for Mac has Invalidate
    late.Invalidate
    Exit Sub
Lost:
    Set ribbon = Nothing
End Sub

Public Sub StarCoverOnSolve(control As IRibbonControl)
    Tell StarCoverSolveSelection()
End Sub

Public Sub StarCoverOnReplan(control As IRibbonControl)
    Tell StarCoverSolveSelection("replan")
End Sub

Public Sub StarCoverOnSetup(control As IRibbonControl)
    Tell StarCoverSolveSelection("setup")
End Sub

' Returns what there is to tell the user, so that the doctor can press the button without a dialog.
Public Function StarCoverSolveSelection(Optional ByVal purpose As String = "button") As String
    Dim table As Range, place As Variant, ticks As String, crew As Variant, request As Variant, warning As String
    On Error GoTo Failed
    Application.EnableCancelKey = xlErrorHandler
    AllowAnotherStart
    If IsAtWork() Then Refuse "Star Cover is still at work on its last table."
    Set table = SelectedTable(place)
    If ActiveWorkbook.ProtectStructure Then Refuse PROTECTED_BOOK
    warning = UnseenSettings()
    If Setting("maximize").Value2 = True Then ticks = "maximize;"
    If Setting("transpose").Value2 = True Then ticks = ticks & "transpose"
    If Trim$(Setting("h").Value2) <> "" Then crew = Described(Trim$(Setting("h").Value2))
    request = Array(Described(table, True), crew, Described(ticks), Empty, Empty, DescribedOptions(table.Worksheet), _
                    place, AnswersOn(table.Worksheet))
    StarCoverSolveSelection = Trim$(WriteSheets(request, purpose, table.Worksheet, Nothing) & " " & warning)
    WakeIfWaiting
    Exit Function
Failed:
    StarCoverSolveSelection = Cause(Err.Number, Err.Description)
End Function

' The doctor asks this of an Excel that it has just started.
Public Function StarCoverIsLoaded() As Boolean
    StarCoverIsLoaded = True
End Function

Public Sub StarCoverOnText(control As IRibbonControl, typed As String)
    Keep control.Tag, "'" & typed
End Sub

Public Sub StarCoverOnTick(control As IRibbonControl, pressed As Boolean)
    Keep control.Tag, pressed
End Sub

Public Sub StarCoverGetText(control As IRibbonControl, ByRef shown As Variant)
    shown = CStr(Setting(control.Tag).Value2)
End Sub

Public Sub StarCoverGetTick(control As IRibbonControl, ByRef shown As Variant)
    shown = (Setting(control.Tag).Value2 = True)
End Sub

Public Sub StarCoverOnExample(control As IRibbonControl)
    Tell InsertExample()
End Sub

' A starter gets a workbook of its own, since its sheets go by their names.
Public Sub StarCoverOnNew(control As IRibbonControl)
    On Error GoTo Failed
    Application.EnableCancelKey = xlErrorHandler
    AllowAnotherStart
    If IsAtWork() Then Refuse "Star Cover is still at work on its last table."
    Tell WriteSheets(Array(control.Tag), "new", Workbooks.Add.Worksheets(1), Nothing)
    Exit Sub
Failed:
    Tell Cause(Err.Number, Err.Description)
End Sub

Public Sub StarCoverOnOptions(control As IRibbonControl)
    Tell InsertOptions()
End Sub

Public Sub StarCoverOnHelp(control As IRibbonControl)
    MsgBox "Put the jobs down the side, the people across the top, and the wages in the cells. " & _
           "Leave a cell blank where a pair is impossible." & vbLf & vbLf & _
           "Select the table, or one cell in it. Fill in People per job, and click Solve. " & _
           "The answer and its proof appear on new sheets. If the table could mean two things, you are asked. " & _
           "After a change, Re-plan mends the latest roster with the fewest changes." & vbLf & vbLf & _
           "A formula does the same and follows your changes: =STARCOVER(wages, [h], [show], [options])" & _
           vbLf & vbLf & "Setup shows what each column was taken for. Options adds a block of cells for more rules. " & _
           "If something does not work, run the install script again: it checks every link.", vbInformation, "Star Cover"
End Sub

' The add-in's own hidden sheet holds each setting, and beside it the window in which it was set. A variable would be
' lost when VBA is reset, while the ribbon still showed its tick, and Solve would then minimise unseen.
Private Function Setting(ByVal tag As String) As Range
    Dim position As Long
    Select Case tag
        Case "h": position = 1
        Case "maximize": position = 2
        Case "transpose": position = 3
    End Select
    Set Setting = ThisWorkbook.Worksheets(1).Cells(position, 1)
End Function

Private Sub Keep(ByVal tag As String, ByVal content As Variant)
    Setting(tag).Value2 = content
    Setting(tag).Offset(0, 1).Value2 = "'" & WindowName()
    ThisWorkbook.Saved = True
End Sub

' Without events, or once VBA has been reset, nothing redraws a box that was changed in another window.
Private Function UnseenSettings() As String
    If Application.EnableEvents And Not ribbon Is Nothing Then Exit Function
    If Not (WasSetElsewhere("h") Or WasSetElsewhere("maximize") Or WasSetElsewhere("transpose")) Then Exit Function
    UnseenSettings = "The ribbon of this window may be out of date until you start Excel again. Solve used " & _
        "People per job: " & IIf(Setting("h").Value2 = "", "empty", Setting("h").Value2) & _
        ", Maximise: " & IIf(Setting("maximize").Value2 = True, "yes", "no") & _
        ", People down the side: " & IIf(Setting("transpose").Value2 = True, "yes", "no") & "."
End Function

Private Function WasSetElsewhere(ByVal tag As String) As Boolean
    Dim setIn As String
    setIn = Setting(tag).Offset(0, 1).Value2
    WasSetElsewhere = (setIn <> "" And setIn <> WindowName())
End Function

Private Function WindowName() As String
    WindowName = "no window"
    If Not ActiveWindow Is Nothing Then WindowName = ActiveWindow.Caption
End Function
