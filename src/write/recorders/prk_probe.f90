! Records one step of your solver for `prk check`. It is Fortran 2003, and needs no library.
!
!     use prk_probe
!     real(prk_probe_real) :: t, h, y(prk_probe_size)
!     call prk_probe_start(t, h, y)
!     call my_step(t, h, y)          ! its right-hand side is: call prk_probe_f(1, t, y, f)
!     call prk_probe_result(y)
!
! Then run `./solver | prk check -`. The step must be accepted, with no limiter.
!
! Parts:     the f of part k calls prk_probe_f(k, t, y, f).
! Cells:     start with cells=parts. Component i then belongs to part prk_probe_owner(i), and each
!            f sets only the components of its part.
! Implicit:  prk_probe_solve(k, t, g, r, y) stands for the solve of y = r + g f_k(t, y).
! Optional:  start with name='mine'; prk_probe_embedded(y), prk_probe_error(e) and
!            prk_probe_dense(t, y) after the step.
! Floats:    set prk_probe_real below to kind(1.0).
module prk_probe
  use, intrinsic :: iso_fortran_env, only: error_unit, output_unit
  implicit none
  private
  public :: prk_probe_start, prk_probe_f, prk_probe_solve, prk_probe_result, prk_probe_owner
  public :: prk_probe_embedded, prk_probe_error, prk_probe_dense
  integer, parameter, public :: prk_probe_size = 201
  integer, parameter, public :: prk_probe_real = kind(1d0)
  integer, parameter :: n = prk_probe_size, wp = prk_probe_real
  integer, save :: blocks = 0, used(16) = 0  ! each block is a constant, and then its unit vectors
contains
  subroutine require(holds, otherwise)
    logical, intent(in) :: holds
    character(*), intent(in) :: otherwise
    if (holds) return
    write (error_unit, '(2a)') 'prk_probe: ', otherwise
    stop 1
  end subroutine

  subroutine put(words, x)
    character(*), intent(in) :: words
    real(wp), intent(in), optional :: x
    character(32) :: text
    text = ''
    if (present(x)) then
      text = '0'
      if (.not. abs(x) <= 0) write (text, '(es25.16e3)') x
    end if
    write (output_unit, '(2a)', advance='no') words, trim(adjustl(text))
  end subroutine

  subroutine end_line(words, y)
    character(*), intent(in) :: words
    real(wp), intent(in) :: y(n)
    integer :: i, length
    do length = n, 2, -1
      if (.not. abs(y(length)) <= 0) exit
    end do
    call put(words // ' :')
    do i = 1, length
      call put(' ', y(i))
    end do
    write (output_unit, '(a)') ''
    flush (output_unit)
  end subroutine

  integer function prk_probe_owner(i)
    integer, intent(in) :: i
    call require(blocks > 0, 'call prk_probe_start first')
    prk_probe_owner = min((i - 1) / (n / blocks) + 1, blocks)
  end function

  subroutine prk_probe_start(t, h, y, name, cells)
    real(wp), intent(out) :: t, h, y(n)
    character(*), intent(in), optional :: name
    integer, intent(in), optional :: cells
    integer :: i
    blocks = 1
    if (present(cells)) blocks = cells
    call require(blocks >= 1 .and. blocks <= 16, 'cells can be split into 1 to 16 parts')
    call require(2 * blocks <= n, 'too few unit vectors: use prk probe --stages N')
    used = 0
    t = 1
    h = t / 2
    y = 0
    y(1:blocks * (n / blocks):n / blocks) = 1
    call put('prk start t=1 h=0.5')
    if (digits(t) < 53) call put(' precision=single')
    if (present(name)) then
      if (name /= '') call put(' name=')
      do i = 1, len_trim(name)
        call put(merge('_', name(i:i), name(i:i) < ' ' .or. name(i:i) == '='))
      end do
    end if
    call end_line('', y)
  end subroutine

  ! Begins the line of a call, and gives the place of its unit vector.
  subroutine begin_call(part, t, place)
    integer, intent(in) :: part
    real(wp), intent(in) :: t
    integer, intent(out) :: place
    integer :: k
    call require(blocks > 0, 'f was called before prk_probe_start')
    call require(part >= 1 .and. part <= merge(blocks, 16, blocks > 1), 'no such part; 1 is first')
    k = min(part, blocks)
    used(k) = used(k) + 1
    call require(used(k) < n / blocks, 'out of unit vectors: get more with prk probe --stages N. ' &
                 // 'A solver that iterates or rejects the step never has enough')
    place = (k - 1) * (n / blocks) + used(k) + 1
    write (output_unit, '(a, i0, a, i0)', advance='no') 'prk call part=', part, ' unit=', place
    call put(' t=', t)
  end subroutine

  subroutine prk_probe_f(part, t, y, f)
    integer, intent(in) :: part
    real(wp), intent(in) :: t, y(n)
    real(wp), intent(inout) :: f(n)
    integer :: i, place
    call begin_call(part, t, place)
    call end_line('', y)
    do i = 1, n
      if (prk_probe_owner(i) == min(part, blocks)) f(i) = 0
    end do
    f(place) = 1
  end subroutine

  subroutine prk_probe_solve(part, t, g, r, y)
    integer, intent(in) :: part
    real(wp), intent(in) :: t, g, r(n)
    real(wp), intent(inout) :: y(n)
    integer :: place
    call begin_call(part, t, place)
    y = r
    y(place) = y(place) + g
    call end_line('', y)
  end subroutine

  subroutine prk_probe_result(y)
    real(wp), intent(in) :: y(n)
    call end_line('prk result', y)
  end subroutine

  subroutine prk_probe_embedded(y)
    real(wp), intent(in) :: y(n)
    call end_line('prk embedded', y)
  end subroutine

  subroutine prk_probe_error(estimate)
    real(wp), intent(in) :: estimate(n)
    call end_line('prk error', estimate)
  end subroutine

  subroutine prk_probe_dense(t, y)
    real(wp), intent(in) :: t, y(n)
    call put('prk dense t=', t)
    call end_line('', y)
  end subroutine
end module
