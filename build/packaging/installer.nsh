; Included after the macro `forEachExtension`, which is written from the list of readers.
; electron-builder's own associations would make Vitrine the default program for every format. These
; only add it to "Open with".
!define MODEL_CLASS "Vitrine.Model"
; Windows puts this folder on every user's PATH.
!define COMMAND_FILE "$LOCALAPPDATA\Microsoft\WindowsApps\vitrine.cmd"

!macro offerToOpen EXTENSION
  WriteRegStr SHELL_CONTEXT "Software\Classes\${EXTENSION}\OpenWithProgids" "${MODEL_CLASS}" ""
!macroend

!macro withdrawOffer EXTENSION
  DeleteRegValue SHELL_CONTEXT "Software\Classes\${EXTENSION}\OpenWithProgids" "${MODEL_CLASS}"
!macroend

!macro announceAssociations
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, i 0, i 0)"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\${MODEL_CLASS}" "" "3D model"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${MODEL_CLASS}\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${MODEL_CLASS}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro forEachExtension offerToOpen
  !insertmacro announceAssociations

  Push $0
  Push $1
  ; A batch file is read in the console's code page, which may lack a letter of the user's name.
  StrCpy $1 $INSTDIR
  StrCmp $1 "$LOCALAPPDATA\Programs\${APP_FILENAME}" 0 +2
  StrCpy $1 "%LOCALAPPDATA%\Programs\${APP_FILENAME}"
  FileOpen $0 "${COMMAND_FILE}" w
  FileWrite $0 '@"$1\resources\bin\vitrine.cmd" %*$\r$\n'
  FileClose $0
  Pop $1
  Pop $0
!macroend

!macro customUnInstall
  Delete "${COMMAND_FILE}"
  !insertmacro forEachExtension withdrawOffer
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${MODEL_CLASS}"
  !insertmacro announceAssociations
!macroend
