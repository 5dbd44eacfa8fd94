! A point mass in a vertical plane, in a vacuum, under uniform gravity. SI units; angles in degrees.
program ascent
  implicit none
  integer, parameter :: dp = kind(1.0d0), most = 100
  real(dp), parameter :: g0 = 9.80665_dp, degree = acos(-1.0_dp) / 180
  integer, parameter :: steps_in_flight = 20000, steps_per_row = 200

  real(dp) :: m0, isp, gravity, kick_time = -1, kick_angle = 0
  integer :: nthrust, nevent, npitch = 0
  real(dp), dimension(most) :: thrust_time, thrust, event_time, dropped, pitch_time, pitch
  character(len=16) :: guidance, action(most)
  namelist /flight/ m0, isp, gravity, nthrust, thrust_time, thrust, nevent, event_time, action, dropped, &
    guidance, kick_time, kick_angle, npitch, pitch_time, pitch

  real(dp) :: speed, altitude, range, path_angle, final_mass
  namelist /cutoff/ speed, altitude, range, path_angle, final_mass

  ! The state is range, altitude, their rates, and mass.
  real(dp) :: y(5), t, t_next, t_end, h
  integer :: i, n
  logical :: kicked = .false.

  open (10, file='ascent.nml', status='old')
  read (10, nml=flight)
  open (11, file='trajectory.csv')
  write (11, '(a)') 'time,range,altitude,speed,mass'

  y = [0.0_dp, 0.0_dp, 0.0_dp, 0.0_dp, m0]
  t = 0
  t_end = event_time(nevent)
  call write_row()
  do while (t < t_end)
    ! No step crosses an event or a corner of a table, so the method keeps its order.
    t_next = min(first_after(thrust_time(:nthrust)), first_after(event_time(:nevent)), &
                 first_after(pitch_time(:npitch)), first_after([kick_time]))
    n = ceiling(steps_in_flight * (t_next - t) / t_end)
    h = (t_next - t) / n
    do i = 1, n
      call runge_kutta_step()
      if (y(5) <= 0) call fail('the whole mass is used up')
      if (y(2) < 0) call fail('the rocket hits the ground')
      if (mod(i, steps_per_row) == 0 .and. i < n) call write_row()
    end do
    t = t_next
    call apply_events()
    call write_row()
  end do

  speed = hypot(y(3), y(4))
  range = y(1)
  altitude = y(2)
  path_angle = atan2(y(4), y(3)) / degree
  final_mass = y(5)
  open (12, file='ascent.out')
  write (12, nml=cutoff)

contains

  real(dp) function first_after(times)
    real(dp), intent(in) :: times(:)
    first_after = minval(times, mask=times > t)
  end function

  ! Straight lines between the points, and level beyond them.
  real(dp) function interpolated(times, values, time)
    real(dp), intent(in) :: times(:), values(:), time
    integer :: k
    k = count(times <= time)
    if (k == 0 .or. k == size(times)) then
      interpolated = values(max(k, 1))
    else
      interpolated = values(k) + (values(k + 1) - values(k)) * (time - times(k)) / (times(k + 1) - times(k))
    end if
  end function

  function rates(time, state)
    real(dp), intent(in) :: time, state(5)
    real(dp) :: rates(5), force, angle
    force = interpolated(thrust_time(:nthrust), thrust(:nthrust), time)
    if (guidance == 'pitch_table') then
      angle = interpolated(pitch_time(:npitch), pitch(:npitch), time) * degree
    else if (kicked) then
      angle = atan2(state(4), state(3))
    else
      angle = 90 * degree
    end if
    rates = [state(3), state(4), force * cos(angle) / state(5), force * sin(angle) / state(5) - gravity, &
             -force / (g0 * isp)]
  end function

  subroutine runge_kutta_step()
    real(dp), dimension(5) :: k1, k2, k3, k4
    k1 = rates(t, y)
    k2 = rates(t + h / 2, y + h / 2 * k1)
    k3 = rates(t + h / 2, y + h / 2 * k2)
    k4 = rates(t + h, y + h * k3)
    y = y + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
    t = t + h
  end subroutine

  subroutine apply_events()
    integer :: k
    if (guidance == 'gravity_turn' .and. t >= kick_time .and. .not. kicked) then
      y(3:4) = hypot(y(3), y(4)) * [sin(kick_angle * degree), cos(kick_angle * degree)]
      kicked = .true.
    end if
    do k = 1, nevent
      if (event_time(k) /= t) cycle
      y(5) = y(5) - dropped(k)
      print '(f9.2, " s  ", a8, "  speed", f9.1, " m/s  mass", f10.1, " kg")', t, action(k), hypot(y(3), y(4)), y(5)
      if (y(5) <= 0) call fail('more is jettisoned than is left')
    end do
  end subroutine

  subroutine write_row()
    write (11, '(4(g0, ","), g0)') t, y(1), y(2), hypot(y(3), y(4)), y(5)
  end subroutine

  ! As many old codes do, it prints its failure and exits with status 0.
  subroutine fail(cause)
    character(len=*), intent(in) :: cause
    print '("ERROR: ", a, " at ", f0.2, " s")', cause, t
    stop
  end subroutine
end program
