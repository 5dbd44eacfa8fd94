import { FIRST_LINE, FMT_AGAIN, INPUT_FILE, LAST_LINE, LINE_BUFFER, OUTPUT_FILE, UNSET } from './headings.ts';

/** What every Fortran 90 file has in common. As a module of its own, what is not called draws no warning. */
export const FORTRAN_90_RUNTIME: string = `
module easie_exchange
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none

  ! An item of an array of text, with a length of its own.
  type :: easie_text
    character(:), allocatable :: text
  end type

  integer, private, save :: channel
  character(${LINE_BUFFER}), private, save :: line, subject
  logical, private, save :: is_held = .false. ! get_is_set has read the line already.

contains

  subroutine halt(fault)
    character(*), intent(in) :: fault
    write (error_unit, '(4a)') 'easie: ', trim(subject), ' ', fault
    flush (error_unit)
    stop 1
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= 0) call halt('cannot be read: ${INPUT_FILE} is cut short or damaged.')
  end subroutine

  subroutine open_file(name, state, action, fault)
    character(*), intent(in) :: name, state, action, fault
    logical :: is_busy
    integer :: status
    subject = name
    do channel = 99, 11, -1
      inquire (unit=channel, opened=is_busy)
      if (.not. is_busy) exit
    end do
    open (channel, file=name, status=state, action=action, iostat=status)
    if (status /= 0) call halt(fault)
  end subroutine

  subroutine read_line(text)
    character(*), intent(out) :: text
    integer :: status
    read (channel, '(a)', iostat=status) text
    call check(status)
  end subroutine

  subroutine expect(heading)
    character(*), intent(in) :: heading
    if (index(heading, ' ') > 1 .and. heading /= '${FIRST_LINE}') subject = heading(:index(heading, ' '))
    call read_line(line)
    if (line == heading) return
    subject = '${INPUT_FILE}'
    call halt('has "' // trim(line) // '" where this program expects "' // heading // '".' // &
      new_line('a') // '${FMT_AGAIN}')
  end subroutine

  ! What is unset goes on to be read as 0: zero, false, no text or no rows.
  subroutine get_is_set(is_set)
    logical, intent(out) :: is_set
    call read_line(line)
    is_held = .true.
    is_set = line /= '${UNSET}'
    if (.not. is_set) line = '0'
  end subroutine

  subroutine next_value()
    logical :: is_set
    is_set = .true.
    if (.not. is_held) call get_is_set(is_set)
    is_held = .false.
    if (.not. is_set) call halt('lacks a value that this program needs.' // new_line('a') // &
      '${FMT_AGAIN}')
  end subroutine

  subroutine get_real(value)
    double precision, intent(out) :: value
    integer :: status
    call next_value()
    read (line, *, iostat=status) value
    call check(status)
  end subroutine

  subroutine get_integer(value)
    integer, intent(out) :: value
    integer :: status
    call next_value()
    read (line, *, iostat=status) value
    if (status /= 0) call halt('has ' // trim(line) // ', which does not fit an integer.')
  end subroutine

  subroutine get_logical(value)
    logical, intent(out) :: value
    integer :: number
    call get_integer(number)
    value = number /= 0
  end subroutine

  subroutine get_text(text)
    character(:), allocatable, intent(out) :: text
    integer :: length
    call get_integer(length)
    allocate (character(length) :: text)
    if (length > 0) call read_line(text)
  end subroutine

  subroutine begin_get()
    call open_file('${INPUT_FILE}', 'old', 'read', 'cannot be opened. Run this program from easie.')
    call expect('${FIRST_LINE}')
  end subroutine

  subroutine end_get()
    call expect('${LAST_LINE}')
    close (channel)
  end subroutine

  subroutine put_line(text)
    character(*), intent(in) :: text
    write (channel, '(a)') text
  end subroutine

  subroutine put_unset()
    call put_line('${UNSET}')
  end subroutine

  ! Without e3, an exponent of three digits would lose its letter.
  subroutine put_real(value)
    double precision, intent(in) :: value
    write (channel, '(es24.16e3)') value
  end subroutine

  subroutine put_integer(value)
    integer, intent(in) :: value
    write (channel, '(i0)') value
  end subroutine

  subroutine put_logical(value)
    logical, intent(in) :: value
    call put_integer(merge(1, 0, value))
  end subroutine

  subroutine put_text(text)
    character(:), allocatable, intent(in) :: text
    integer :: length
    length = 0
    if (allocated(text)) length = len(text)
    call put_integer(length)
    if (length > 0) call put_line(text)
  end subroutine

  subroutine begin_put()
    call open_file('${OUTPUT_FILE}', 'replace', 'write', 'cannot be written.')
    call put_line('${FIRST_LINE}')
  end subroutine

  subroutine end_put()
    call put_line('${LAST_LINE}')
    close (channel)
  end subroutine
end module easie_exchange
`;
