# Runs a line of cmd with no input, saves and prints its output, and exits with its code. It has never run on Windows.
#
# xlwings' DLL starts Python with CREATE_BREAKAWAY_FROM_JOB, which the runner's job object refuses. A process that WMI
# creates is outside that job, and so is the Excel that it starts.
param([string]$Command, [string]$Output, [int]$Minutes)
$ErrorActionPreference = 'Stop'

$saved = (New-Item $Output -Force).FullName
$batch = Join-Path $env:RUNNER_TEMP "$(New-Guid).cmd"
$code = "$batch.code"
# With no input, the install script's pause returns at once.
Set-Content $batch '@echo off', "call $Command <nul >`"$saved`" 2>&1", ">`"$code`" echo %errorlevel%"

$startup = New-CimInstance Win32_ProcessStartup -ClientOnly -Property @{
    CreateFlags          = [uint32]0x01000000  # CREATE_BREAKAWAY_FROM_JOB, to leave WMI's own job too
    EnvironmentVariables = [string[]](Get-ChildItem env: | ForEach-Object { "$($_.Name)=$($_.Value)" })
}
$started = Invoke-CimMethod -ClassName Win32_Process -MethodName Create -Arguments @{
    CommandLine               = "$env:ComSpec /d /c `"$batch`""
    CurrentDirectory          = "$PWD"
    ProcessStartupInformation = $startup
}
if ($started.ReturnValue -ne 0) { throw "WMI could not start the command: error $($started.ReturnValue)." }

$process = Get-Process -Id $started.ProcessId -ErrorAction Ignore
$isLate = $process -and -not $process.WaitForExit($Minutes * 60000)
Get-Content $saved
if ($isLate) {
    $process.Kill($true)  # with its children
    throw "The command was stopped after $Minutes minutes."
}
exit [int](Get-Content $code)
