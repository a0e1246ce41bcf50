' Carries out the formatting that dressing.py lists, a line each, with tabs between the fields.
' It is done here rather than through xlwings because VBA takes number formats and addresses in English in every
' language of Excel, and because a sheet then costs one call between processes instead of hundreds.
Option Explicit
Option Private Module

' Returns the names of any trimmings that Excel refused. The figures stand without them.
Public Function Dress(ByVal page As Worksheet, ByVal script As String) As String
    Dim order As Variant, field As Variant, isWhole As Boolean
    For Each order In Split(script, vbLf)
        field = Split(order, vbTab)
        Select Case field(0)
            Case "cell"
                page.Range(field(1)).Formula = Replace(field(2), vbVerticalTab, vbLf)
            Case "top"
                page.Range(field(1)).VerticalAlignment = xlTop
            Case "width"
                page.Range(field(1)).ColumnWidth = Val(field(2))
            Case "paragraph"
                page.Range(field(1)).Merge
                page.Range(field(1)).RowHeight = Val(field(2))
            Case "style"
                ApplyStyle page.Range(field(1)), field
            Case "print"
                SetUpPrinting page, field
            Case "area"
                If Not LimitedPrinting(page, field(1)) Then Dress = Dress & "print area,"
            Case "breaks"
                If Not AddedBreaks(page, field(1)) Then Dress = Dress & "page breaks,"
            Case "freeze"
                If Not Froze(page, Val(field(1)), Val(field(2))) Then Dress = Dress & "frozen headers,"
            Case "scale"
                If Not AddedScale(page.Range(field(1)), field) Then Dress = Dress & "colour scale,"
            Case "graph"
                If Not DrewGraph(page, field) Then Dress = Dress & "graph,"
            Case "bars"
                If Not DrewBars(page, field) Then Dress = Dress & "chart,"
            Case "filter"
                If Not AddedFilter(page.Range(field(1))) Then Dress = Dress & "filter buttons,"
            Case "choices"
                If Not AddedChoices(page.Range(field(1)), field(2)) Then Dress = Dress & "drop-downs,"
            Case "more"
                isWhole = True
            Case "end"
                isWhole = True
                page.Calculate ' the user may keep calculation on manual
        End Select
    Next order
    If Not isWhole Then Refuse "The formatting arrived cut short."
End Function

Private Sub ApplyStyle(ByVal area As Range, field As Variant)
    If field(2) <> "" Then area.Interior.Color = CLng(field(2))
    If field(3) <> "" Then area.Font.Color = CLng(field(3))
    If field(4) <> "" Then area.Font.Bold = (field(4) = "1")
    If field(5) <> "" Then area.Font.Italic = (field(5) = "1")
    If field(6) <> "" Then area.Font.Size = Val(field(6))
    If field(7) = "left" Then area.HorizontalAlignment = xlLeft
    If field(7) = "center" Then area.HorizontalAlignment = xlCenter
    If field(7) = "right" Then area.HorizontalAlignment = xlRight
    If field(8) <> "" Then area.WrapText = (field(8) = "1")
    If field(9) <> "" Then area.NumberFormat = field(9)
End Sub

' Panes belong to a window, so the sheet has to come to the front. StarCoverJob puts the user's view back.
Private Function Froze(ByVal page As Worksheet, ByVal rowCount As Long, ByVal columnCount As Long) As Boolean
    On Error GoTo Refused
    If page.Visible = xlSheetVisible Then
        page.Activate
        With Application.ActiveWindow
            If .SplitRow <> rowCount Or .SplitColumn <> columnCount Then
                .FreezePanes = False
                .Split = False
                .ScrollRow = 1
                .ScrollColumn = 1
                .SplitRow = rowCount
                .SplitColumn = columnCount
                If rowCount + columnCount > 0 Then .FreezePanes = True
            End If
        End With
    End If
    Froze = True
Refused:
End Function

' Without a printer Excel refuses all of this, and then nobody needs it.
Private Sub SetUpPrinting(ByVal page As Worksheet, field As Variant)
    On Error Resume Next
#If Mac Then
#Else
    Application.PrintCommunication = False ' or each setting, read or written, waits for the printer
#End If
    With page.PageSetup
        .Orientation = IIf(field(4) = "1", xlPortrait, xlLandscape)
        If field(1) = "" Then
            .Zoom = False
            .FitToPagesWide = 1
            .FitToPagesTall = False
        Else
            .Zoom = CLng(field(1))
        End If
        .PrintTitleRows = field(2)
        .PrintTitleColumns = field(3)
    End With
#If Mac Then
#Else
    Application.PrintCommunication = True
#End If
End Sub

' The area keeps the wages off the page, so it is set with PrintCommunication on, as Excel's recorder does.
Private Function LimitedPrinting(ByVal page As Worksheet, ByVal address As String) As Boolean
    On Error GoTo Refused
    page.PageSetup.PrintArea = address
    LimitedPrinting = True
Refused:
End Function

Private Function AddedBreaks(ByVal page As Worksheet, ByVal rowNumbers As String) As Boolean
    Dim breakRow As Variant
    On Error GoTo Refused
    For Each breakRow In Split(rowNumbers, " ")
        page.HPageBreaks.Add page.Cells(CLng(breakRow), 1)
    Next breakRow
    AddedBreaks = True
Refused:
End Function

Private Function AddedScale(ByVal area As Range, field As Variant) As Boolean
    Dim shades As ColorScale, position As Long
    On Error GoTo Refused
    Set shades = area.FormatConditions.AddColorScale(3)
    For position = 1 To 3
        shades.ColorScaleCriteria(position).FormatColor.Color = CLng(field(1 + position))
    Next position
    AddedScale = True
Refused:
End Function

Private Function AddedChoices(ByVal area As Range, ByVal source As String) As Boolean
    On Error GoTo Refused
    area.Validation.Add xlValidateList, xlValidAlertWarning, xlBetween, source
    AddedChoices = True
Refused:
End Function

Private Function AddedFilter(ByVal area As Range) As Boolean
    Dim late As Object
    On Error GoTo Refused
    Set late = area
#If Mac Then
    ' Microsoft's reference says that on the Mac only the selection has AutoFilter.
    area.Worksheet.Activate
    area.Select
    Set late = Application.Selection
#End If
    late.AutoFilter
#If Mac Then
    area.Worksheet.Range("A1").Select
#End If
    AddedFilter = True
Refused:
End Function
