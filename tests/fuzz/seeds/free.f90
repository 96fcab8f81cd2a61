module tables
  real(dp), parameter :: g = 1 - sqrt(2._dp)/2
  real(dp) :: a(2,2) = reshape([g, 0._dp, & ! a row
     & 1 - g, g], [2,2], order=[2,1])
contains
  subroutine weights(b)
    real(8) :: b(0:1)
    b(:) = (/ 1d0 - g, 0.1 /); if (g > 0) b(1) = a(2,2)
  end subroutine
end module
