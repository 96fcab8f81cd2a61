C     A(1,1) = 9
      SUBROUTINE COEF(A, B)
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      DIMENSION A(2,2), B(2)
      PARAMETER (G = 1.D0 - 2**(-1))
      DATA A /0.D0, .5D0, 2*0.D0/
   10 B(1) = 1/2
      B(2) = 2.D0 *
     &   G
      END
