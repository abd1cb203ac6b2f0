; Installs for the current user, so it needs no administrator. windows.py defines the capitals.
Unicode true
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\WFLO"

Name "WFLO"
BrandingText "WFLO ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\WFLO"
InstallDirRegKey HKCU "${KEY}" "InstallLocation"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\wflo-gui.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; Windows does not let a running program be opened for writing.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "WFLO is running. Save your work and close it, then press Retry." /SD IDCANCEL IDRETRY`
      Abort "WFLO is still running, so nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

; Only what we put there: the user may keep projects in the same folder.
!macro RemoveProgram
  !insertmacro WaitUntilClosed "wflo-gui.exe"
  !insertmacro WaitUntilClosed "wflo.exe"
  RMDir /r "$INSTDIR\${RUNTIME}"
  Delete "$INSTDIR\wflo-gui.exe"
  Delete "$INSTDIR\wflo.exe"
  Delete "$INSTDIR\${LICENCES}"
!macroend

Function .onInit
  ${IfNot} ${RunningX64}
  ${OrIfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "WFLO needs 64-bit Windows 10 or newer." /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${FILES}"
  WriteUninstaller "$INSTDIR\uninstall-wflo.exe"

  SetOutPath "$DOCUMENTS"  ; the folder that the shortcuts start in
  CreateShortcut "$SMPROGRAMS\WFLO.lnk" "$INSTDIR\wflo-gui.exe"
  CreateShortcut "$SMPROGRAMS\WFLO command line.lnk" "$SYSDIR\cmd.exe" \
    '/K set "PATH=$INSTDIR;%PATH%" && wflo --help' "$INSTDIR\wflo.exe"

  WriteRegStr HKCU "${KEY}" "DisplayName" "WFLO"
  WriteRegStr HKCU "${KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${KEY}" "DisplayIcon" "$INSTDIR\wflo-gui.exe"
  WriteRegStr HKCU "${KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${KEY}" "UninstallString" '"$INSTDIR\uninstall-wflo.exe"'
  WriteRegStr HKCU "${KEY}" "QuietUninstallString" '"$INSTDIR\uninstall-wflo.exe" /S'
  WriteRegDWORD HKCU "${KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${KEY}" "NoRepair" 1
  ${GetSize} "$INSTDIR\${RUNTIME}" "/S=0K" $0 $1 $2
  WriteRegDWORD HKCU "${KEY}" "EstimatedSize" $0
SectionEnd

Section "Uninstall"
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall-wflo.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\WFLO.lnk"
  Delete "$SMPROGRAMS\WFLO command line.lnk"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
