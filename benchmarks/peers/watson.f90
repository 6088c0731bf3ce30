! Watson's curve in ten unknowns for AUTO-07p, with its exact Jacobian.
subroutine func(ndim, u, icp, par, ijac, f, dfdu, dfdp)
  implicit none
  integer, intent(in) :: ndim, icp(*), ijac
  double precision, intent(in) :: u(ndim), par(*)
  double precision, intent(out) :: f(ndim)
  double precision, intent(inout) :: dfdu(ndim, ndim), dfdp(ndim, *)
  double precision :: total, term
  integer :: k
  total = sum(u)
  do k = 1, ndim
    term = exp(cos(k * total))
    f(k) = u(k) - par(1) * term
    if (ijac > 0) then
      dfdu(k, :) = par(1) * term * k * sin(k * total)
      dfdu(k, k) = dfdu(k, k) + 1
    end if
    if (ijac > 1) dfdp(k, 1) = -term
  end do
end subroutine func

subroutine stpnt(ndim, u, par, t)
  implicit none
  integer, intent(in) :: ndim
  double precision, intent(inout) :: u(ndim), par(*)
  double precision, intent(in) :: t
  u = 0
  par(1) = 0
end subroutine stpnt

subroutine bcnd
end subroutine bcnd

subroutine icnd
end subroutine icnd

subroutine fopt
end subroutine fopt

subroutine pvls
end subroutine pvls
