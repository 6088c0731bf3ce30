using Continuation.LinearAlgebra;

namespace Continuation.Paths;

/// <summary>The solution set of m equations H(y) = 0 in m + 1 unknowns.</summary>
public abstract partial class Curve
{
    // Up to this size, Math.NET's managed LU is slower than plain elimination.
    private const int LargestSmallSize = 32;

    /// <summary>The number of unknowns, m + 1.</summary>
    public abstract int Unknowns { get; }

    /// <summary>The names of the unknowns, or null for x1, x2, … and t.</summary>
    public virtual IReadOnlyList<string>? UnknownNames => null;

    /// <summary>A replacement for the Newton corrector, or null.</summary>
    public virtual ICorrector? Corrector => null;

    /// <summary>Computes the equations and their derivatives.</summary>
    /// <param name="point">The m + 1 unknowns.</param>
    /// <param name="residuals">Receives the m values of H.</param>
    /// <param name="jacobian">
    /// Receives every entry of ∂H/∂y in the solver's layout: by default m rows of m + 1 entries.
    /// </param>
    /// <returns>False if the point is outside the domain. The tracer then takes a shorter step.</returns>
    public abstract bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian);

    /// <summary>Makes the linear solver for one trace.</summary>
    public virtual IAugmentedSolver CreateSolver() =>
        Unknowns <= LargestSmallSize ? new SmallSolver(Unknowns) : new DenseSolver(Unknowns);

    /// <summary>
    /// Says how far each unknown may move near <paramref name="point"/> before the curve changes markedly.
    /// </summary>
    /// <returns>False to leave the scales to the tracer.</returns>
    public virtual bool TryGetScales(ReadOnlySpan<double> point, Span<double> scales) => false;

    /// <summary>The curve as one trace uses it: it may own buffers, and it looks no further than the bounds.</summary>
    internal virtual Curve ForOneTrace(IReadOnlyList<Bound> bounds) => this;
}
