namespace Continuation.Likelihood;

/// <summary>
/// Computes log P(X &gt; x) or log P(X ≤ x) for the member at a point of a surface. Its derivatives are by the working
/// coordinates and then by x, and are needed only where the probability is neither 0 nor 1.
/// </summary>
/// <param name="point">The working coordinates.</param>
/// <param name="x">The value, in the surface's frame.</param>
/// <param name="isUpper">Whether the tail is the one above x.</param>
/// <param name="gradient">Receives the first derivatives.</param>
/// <param name="hessian">Receives the second derivatives, as a full symmetric matrix by rows.</param>
/// <returns>The log of the probability; NaN outside the domain.</returns>
public delegate double TailFunction(
    ReadOnlySpan<double> point,
    double x,
    bool isUpper,
    Span<double> gradient,
    Span<double> hessian
);
