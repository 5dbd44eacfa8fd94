import { FIRST_LINE, FMT_AGAIN, INPUT_FILE, LINE_BUFFER, UNSET } from './headings.ts';

// The standard keeps text and numbers in separate COMMON blocks.
const STATE = `INTEGER IUNIT
      LOGICAL HELD
      CHARACTER*${LINE_BUFFER} LINE, NAME
      COMMON /EZNUMS/ IUNIT, HELD
      COMMON /EZCHRS/ LINE, NAME
      SAVE /EZNUMS/, /EZCHRS/`;

/** What every Fortran 77 file has in common. */
export const FORTRAN_77_RUNTIME: string = `C
C     Stops a CALL that was written for another list of arguments.
      SUBROUTINE EZSAME(CALLED, KEY, KEYNOW)
      CHARACTER*(*) CALLED
      INTEGER KEY, KEYNOW
      IF (KEY .EQ. KEYNOW) RETURN
      WRITE (*, '(3A/A)') 'easie: CALL ', CALLED,
     &  ' was written for other templates.',
     &  'Copy it again from the top of the file that FMT generated.'
      STOP 1
      END
C
C     The length of text without its trailing blanks.
      INTEGER FUNCTION EZTRIM(TEXT)
      CHARACTER*(*) TEXT
      INTEGER I
      DO 10 I = LEN(TEXT), 1, -1
        IF (TEXT(I:I) .NE. ' ') GO TO 20
   10 CONTINUE
   20 EZTRIM = I
      END
C
      SUBROUTINE EZSTOP(FAULT, ADVICE)
      CHARACTER*(*) FAULT, ADVICE
      INTEGER EZTRIM
      ${STATE}
      WRITE (*, '(6A)') 'easie: ', NAME(1:EZTRIM(NAME)), ' ',
     &  FAULT(1:EZTRIM(FAULT)), ' ', ADVICE
      STOP 1
      END
C
      SUBROUTINE EZTEST(IOS)
      INTEGER IOS
      IF (IOS .NE. 0) CALL EZSTOP('cannot be read:',
     &  '${INPUT_FILE} is cut short or damaged.')
      END
C
C     Opens a file on a unit that the program is not using.
      SUBROUTINE EZOPEN(PATH, STATE)
      CHARACTER*(*) PATH, STATE
      INTEGER I, IOS
      LOGICAL BUSY
      ${STATE}
      DO 10 I = 99, 11, -1
        INQUIRE (UNIT=I, OPENED=BUSY)
        IF (.NOT. BUSY) GO TO 20
   10 CONTINUE
   20 IUNIT = I
      HELD = .FALSE.
      NAME = PATH
      OPEN (IUNIT, FILE=PATH, STATUS=STATE, IOSTAT=IOS)
      IF (IOS .NE. 0) CALL EZSTOP('cannot be opened.',
     &  'Run this program from easie.')
      REWIND IUNIT
      END
C
      SUBROUTINE EZSHUT
      ${STATE}
      CLOSE (IUNIT)
      END
C
      SUBROUTINE EZHEAD(HEAD)
      CHARACTER*(*) HEAD
      INTEGER EZTRIM, I, IOS
      ${STATE}
      I = INDEX(HEAD, ' ')
      IF (I .GT. 1 .AND. HEAD .NE. '${FIRST_LINE}') NAME = HEAD(1:I)
      READ (IUNIT, '(A)', IOSTAT=IOS) LINE
      CALL EZTEST(IOS)
      IF (LINE .EQ. HEAD) RETURN
      WRITE (*, '(5A/A)') 'easie: ${INPUT_FILE} has "',
     &  LINE(1:MAX(1, EZTRIM(LINE))),
     &  '" where this program expects "', HEAD, '".',
     &  '${FMT_AGAIN}'
      STOP 1
      END
C
C     What is unset goes on to be read as 0: zero, false or empty.
      SUBROUTINE EZHAS(ISSET)
      LOGICAL ISSET
      INTEGER IOS
      ${STATE}
      READ (IUNIT, '(A)', IOSTAT=IOS) LINE
      CALL EZTEST(IOS)
      HELD = .TRUE.
      ISSET = LINE .NE. '${UNSET}'
      IF (.NOT. ISSET) LINE = '0'
      END
C
C     Takes the next value, unless EZHAS has read it already.
      SUBROUTINE EZNEXT
      LOGICAL ISSET
      ${STATE}
      ISSET = .TRUE.
      IF (.NOT. HELD) CALL EZHAS(ISSET)
      HELD = .FALSE.
      IF (.NOT. ISSET) CALL EZSTOP(
     &  'lacks a value that this program needs.',
     &  '${FMT_AGAIN}')
      END
C
      SUBROUTINE EZGDBL(VALUE)
      DOUBLE PRECISION VALUE
      INTEGER IOS
      ${STATE}
      CALL EZNEXT
      READ (LINE, '(BN,F40.0)', IOSTAT=IOS) VALUE
      CALL EZTEST(IOS)
      END
C
      SUBROUTINE EZGINT(VALUE)
      INTEGER VALUE, IOS
      CHARACTER*44 FAULT
      ${STATE}
      CALL EZNEXT
      READ (LINE, '(BN,I40)', IOSTAT=IOS) VALUE
      IF (IOS .EQ. 0) RETURN
      FAULT = 'has ' // LINE(1:MIN(39, INDEX(LINE, ' ') - 1)) // ','
      CALL EZSTOP(FAULT, 'which does not fit an integer.')
      END
C
      SUBROUTINE EZGLOG(VALUE)
      LOGICAL VALUE
      INTEGER NUMBER
      CALL EZGINT(NUMBER)
      VALUE = NUMBER .NE. 0
      END
C
C     Gets a length, and stops if the caller has less room.
      SUBROUTINE EZGLEN(LENGTH, ROOM, WHAT)
      INTEGER LENGTH, ROOM, EZTRIM
      CHARACTER*(*) WHAT
      ${STATE}
      CALL EZGINT(LENGTH)
      IF (LENGTH .LE. ROOM) RETURN
      WRITE (*, '(7A,I7/A)') 'easie: ', NAME(1:EZTRIM(NAME)), ' has ',
     &  LINE(1:EZTRIM(LINE)), ' ', WHAT,
     &  ', but this program has room for', ROOM,
     &  'Enlarge its declaration, and compile the program again.'
      STOP 1
      END
C
      SUBROUTINE EZGTXT(TEXT)
      CHARACTER*(*) TEXT
      INTEGER LENGTH, IOS
      ${STATE}
      CALL EZGLEN(LENGTH, LEN(TEXT), 'bytes of text')
      TEXT = ' '
      IF (LENGTH .EQ. 0) RETURN
      READ (IUNIT, '(A)', IOSTAT=IOS) TEXT(1:LENGTH)
      CALL EZTEST(IOS)
      END
C
      SUBROUTINE EZLINE(TEXT)
      CHARACTER*(*) TEXT
      ${STATE}
      WRITE (IUNIT, '(A)') TEXT
      END
C
C     Without E3, an exponent of three digits would lose its letter.
      SUBROUTINE EZPDBL(VALUE)
      DOUBLE PRECISION VALUE
      CHARACTER*24 TEXT
      WRITE (TEXT, '(1P,E24.16E3)') VALUE
      CALL EZLINE(TEXT)
      END
C
      SUBROUTINE EZPINT(VALUE)
      INTEGER VALUE
      CHARACTER*20 TEXT
      WRITE (TEXT, '(I20)') VALUE
      CALL EZLINE(TEXT)
      END
C
      SUBROUTINE EZPLOG(VALUE)
      LOGICAL VALUE
      IF (VALUE) CALL EZPINT(1)
      IF (.NOT. VALUE) CALL EZPINT(0)
      END
C
      SUBROUTINE EZPTXT(TEXT)
      CHARACTER*(*) TEXT
      INTEGER EZTRIM, LENGTH
      LENGTH = EZTRIM(TEXT)
      CALL EZPINT(LENGTH)
      IF (LENGTH .GT. 0) CALL EZLINE(TEXT(1:LENGTH))
      END`;
