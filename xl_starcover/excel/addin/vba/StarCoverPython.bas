' The only way in which the add-in reaches Python. calls.py is the other end. Cells and names travel as data.
Option Explicit
Option Private Module

Private Const USER_INTERRUPT As Long = 18
Private Const NOT_STARTED As Long = 1000 ' xlwings' error when its DLL could not start Python
Private Const SERVER_UNAVAILABLE As String = "hr = -2147023174" ' in that error's text
Private Const LONGEST_LOG As Long = 4000

Private ticketCount As Long
Private restarts As Long
Private failedStart As String ' remembered, since the DLL can wait two minutes before it fails, for each formula

Public Sub Tell(ByVal message As String)
    If message <> "" Then MsgBox message, vbExclamation, "Star Cover"
End Sub

Public Sub Refuse(ByVal message As String)
    Err.Raise vbObjectError + 513, "Star Cover", message
End Sub

' For an error handler. Esc arrives as an error.
Public Function Cause(ByVal number As Long, ByVal description As String) As String
    If number = USER_INTERRUPT Then Cause = STOPPED Else Cause = description
End Function

' The clock keeps it from repeating once VBA has been reset.
Public Function NewTicket() As String
    ticketCount = ticketCount + 1
    NewTicket = CLng(Timer * 100) & "-" & ticketCount
End Function

Public Function AskPython(ByVal verb As String, ByVal ticket As String, content As Variant, _
                          Optional ByVal mayWrite As Boolean = False) As Variant
    Dim said As String, isRestarted As Boolean
    If failedStart <> "" Then Refuse failedStart
    On Error GoTo Failed
#If Mac Then
    AskPython = Relayed(Array(PROTOCOL, verb, ticket, content))
#Else
    ' xlwings looks for code on the sheets of the workbook that it is given, so it is never given the user's.
    If mayWrite Then
        AskPython = XLPy.CallUDF(ENTRY_MODULE, "exchange", Array(Array(PROTOCOL, verb, ticket, content)), ThisWorkbook)
    Else
        AskPython = XLPy.CallUDF(ENTRY_MODULE, "exchange", Array(Array(PROTOCOL, verb, ticket, content)))
    End If
#End If
    Exit Function
Failed:
    If Err.Number = USER_INTERRUPT Then Refuse STOPPED
    If Err.Number = vbObjectError + 513 Then Refuse Err.Description
    If Err.Number = NOT_STARTED And InStr(Err.Description, SERVER_UNAVAILABLE) > 0 And Not isRestarted Then
        restarts = restarts + 1
        isRestarted = True
        Resume
    End If
    said = Trim$(Replace(Replace(Err.Description, vbCr, ""), vbLf, " ")) & " (" & Err.Number & ")"
    If Err.Number = NOT_STARTED Then failedStart = NoAnswer(said, " Click Solve to try again.")
    Note said
    If failedStart <> "" Then Refuse failedStart
    Refuse NoAnswer(said)
End Function

Public Sub AllowAnotherStart()
    failedStart = ""
End Sub

' Short enough for a cell.
Public Function NoAnswer(ByVal said As String, Optional ByVal advice As String = "") As String
    If Len(said) > 135 Then said = Left$(said, 65) & " ... " & Right$(said, 65)
    NoAnswer = "Python did not answer: " & said & advice & " Run the install script again, or starcover doctor."
End Function

' Only after Esc or a refusal of ours. Asking a Python that has not answered would be to wait for it twice.
Public Sub StopTask(ByVal ticket As String, ByVal why As String)
    On Error Resume Next
    If InStr(why, "Python did not answer") <> 1 Then AskPython "stop", ticket, Empty
End Sub

' What Python cannot log, since it was not reached. On macOS the AppleScript does this.
Private Sub Note(ByVal said As String)
#If Mac Then
#Else
    On Error Resume Next
    SaveSetting "StarCover", "Log", "Lines", Right$(GetSetting("StarCover", "Log", "Lines", "") & _
        Format$(Now, "yyyy-mm-dd hh:nn:ss") & " Python did not answer: " & Left$(said, 400) & vbLf, LONGEST_LOG)
#End If
End Sub

' xlwings' module asks for the command here. A Python that has crashed may leave its COM class registered, and the DLL
' then cannot start another. It makes a new class for each command that it has not seen.
Public Function XLPyCommand() As String
    XLPyCommand = ServerCommand() & Space$(restarts)
End Function

' xlwings' module asks for its settings here. Its own look-up would let any open workbook choose the interpreter.
Public Function GetConfig(ByVal key As String, Optional ByVal fallback As String = "") As String
    GetConfig = fallback
    If key = "INTERPRETER_WIN" Then GetConfig = InterpreterPath()
End Function
