<?xml version='1.0' encoding='UTF-8'?>
<checkstyle version='4.3'>
<file name='deploy.sh' >
<error line='4' column='1' severity='info' message='The mentioned syntax error was in this if expression.' source='ShellCheck.SC1009' />
<error line='4' column='4' severity='error' message='Couldn&#39;t parse this test expression. Fix to allow more checks.' source='ShellCheck.SC1073' />
<error line='4' column='9' severity='error' message='Expected another argument for this operator.' source='ShellCheck.SC1027' />
<error line='4' column='12' severity='error' message='Unexpected . Fix any mentioned problems and try again.' source='ShellCheck.SC1072' />
</file>
</checkstyle>
