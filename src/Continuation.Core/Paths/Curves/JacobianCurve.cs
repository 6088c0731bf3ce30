using Continuation.LinearAlgebra;

namespace Continuation.Paths;

/// <summary>A curve whose Jacobian the user computes.</summary>
internal sealed class JacobianCurve(
    int unknowns,
    JacobianFunction function,
    IReadOnlyList<string>? names,
    Func<IAugmentedSolver>? solver
) : Curve
{
    public override int Unknowns => unknowns;

    public override IReadOnlyList<string>? UnknownNames => names;

    public override IAugmentedSolver CreateSolver() => solver?.Invoke() ?? base.CreateSolver();

    public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian)
    {
        residuals.Clear();
        jacobian.Clear();
        function(point, residuals, jacobian);
        return true;
    }
}
