' Connects the add-in to Excel's events.
Option Explicit

Private WithEvents host As Application

Private Sub Workbook_Open()
    Listen
    DescribeFunction
End Sub

Private Sub Workbook_BeforeClose(Cancel As Boolean)
    ForgetAll
End Sub

' The formula calls this too, since resetting VBA forgets the connection.
Public Sub Listen()
    If host Is Nothing Then Set host = Application
End Sub

Private Sub host_AfterCalculate()
    WakeIfWaiting
End Sub

' After Shift+F9 the calculation has not ended as a whole.
Private Sub host_SheetCalculate(ByVal Sh As Object)
    WakeIfWaiting
End Sub

' For a calculation that another macro ran with events switched off.
Private Sub host_SheetSelectionChange(ByVal Sh As Object, ByVal Target As Range)
    WakeIfWaiting
End Sub

Private Sub host_SheetActivate(ByVal Sh As Object)
    WakeIfWaiting
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    CheckWhenIdle Wb
End Sub

Private Sub host_WorkbookBeforeClose(ByVal Wb As Workbook, Cancel As Boolean)
    If Wb.Name <> ThisWorkbook.Name Then ForgetWorkbook Wb
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    DescribeFunction
End Sub

Private Sub host_WindowActivate(ByVal Wb As Workbook, ByVal Wn As Window)
    RedrawRibbon
End Sub
