; Installs for the current user, so it needs no administrator.
; packaging/installers.py defines VERSION, FOLDER, KILOBYTES, ICON and OUTPUT.

Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

Name "relgui"
BrandingText "relgui ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\relgui"

!include LogicLib.nsh
!include MUI2.nsh

!define CLASSES "Software\Classes"
!define FILE_TYPE "relgui.diagram"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\relgui.exe"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\relgui"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\relguiw.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows does not open a running program for writing.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "relgui is running. Save your work and close it." /SD IDCANCEL IDCANCEL`
      Abort "relgui is running."
    ${EndIf}
  ${Loop}
!macroend

; Only our own files: a diagram that someone saved beside them stays.
!macro RemoveProgram
  !insertmacro WaitUntilClosed relguiw.exe
  !insertmacro WaitUntilClosed relgui.exe
  ${If} ${FileExists} "$INSTDIR\relgui.exe"
    RMDir /r "$INSTDIR\_internal"
    Delete "$INSTDIR\relgui.exe"
    Delete "$INSTDIR\relguiw.exe"
    Delete "$INSTDIR\LICENCES.txt"
  ${EndIf}
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  ; The shortcut starts in this folder, where a first Save then lands.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\relgui.lnk" "$INSTDIR\relguiw.exe"
  WriteRegStr HKCU "${APP_PATH}" "" "$INSTDIR\relguiw.exe"

  WriteRegStr HKCU "${CLASSES}\.relgui" "" "${FILE_TYPE}"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}" "" "relgui diagram"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}\DefaultIcon" "" "$INSTDIR\relguiw.exe,0"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\relguiw.exe" "%1"'
  !insertmacro AnnounceFileTypes

  WriteRegStr HKCU "${LISTING}" DisplayName "relgui"
  WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${LISTING}" DisplayIcon "$INSTDIR\relguiw.exe"
  WriteRegStr HKCU "${LISTING}" Publisher "The relgui authors"
  WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${LISTING}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${LISTING}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${LISTING}" NoModify 1
  WriteRegDWORD HKCU "${LISTING}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\relgui.lnk"

  ReadRegStr $0 HKCU "${CLASSES}\.relgui" ""
  ${If} $0 == "${FILE_TYPE}"
    DeleteRegKey HKCU "${CLASSES}\.relgui"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${FILE_TYPE}"
  DeleteRegKey HKCU "${APP_PATH}"
  DeleteRegKey HKCU "${LISTING}"
  !insertmacro AnnounceFileTypes
SectionEnd
