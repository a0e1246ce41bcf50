# This workflow has never been run. It has only been checked against GitHub's schema.
#
# It installs Microsoft 365 Apps, accepts Microsoft's terms and activates nothing. Whoever starts it must hold a licence
# that allows that. Excel may ask to sign in, and the doctor would then fail for no fault of the add-in.
name: Real Excel

on:
  workflow_dispatch:
    inputs:
      language:
        description: Excel's language, such as de-de. Leave it empty for English.
        type: string
        default: ""

permissions:
  contents: read

jobs:
  excel:
    runs-on: windows-2025
    timeout-minutes: 90 # more than the steps' own limits together, so that the report is still kept
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
        with:
          python-version: "3.13"

      - name: Install Excel
        uses: DecimalTurn/setup-vba@797e4a232699a98507cb4411d5bea3697427ad57 # v0.3.0
        timeout-minutes: 30
        with:
          office-apps: Excel
          office-language: ${{ inputs.language }}

      - name: Run the install script
        if: ${{ !cancelled() }}
        run: ./.github/run-outside-job.ps1 -Minutes 20 -Output report/install.txt -Command 'install\install-windows.cmd'

      # A copy, so that an Excel which has to be killed cannot put the installed file among its Disabled Items.
      - name: Compile the VBA
        if: ${{ !cancelled() }}
        timeout-minutes: 10
        run: |
          $addin = Copy-Item "$env:APPDATA\Microsoft\Excel\XLSTART\StarCover.xlam" report -PassThru
          python -m pip install --quiet pyvbaharness==1.1.6
          python -m pyvbaharness check $addin.FullName 2>&1 | Tee-Object report/compile.txt

      # Installing Excel enabled all macros and access to VBA projects. The add-in must work without either.
      - name: Put Excel's security settings back
        if: ${{ !cancelled() }}
        run: >-
          Remove-ItemProperty HKCU:\Software\Microsoft\Office\16.0\Excel\Security
          -Name VBAWarnings, AccessVBOM -ErrorAction Ignore

      - name: Run the doctor
        if: ${{ !cancelled() }}
        run: >-
          ./.github/run-outside-job.ps1 -Minutes 15 -Output report/doctor.txt
          -Command '"%LOCALAPPDATA%\StarCover\python\Scripts\starcover.exe" doctor --excel --report'

      - name: Keep the report
        if: ${{ always() }}
        uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: excel-report
          path: report
          if-no-files-found: error
