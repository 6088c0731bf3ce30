using Continuation.Differentiation;
using Continuation.LinearAlgebra;

namespace Continuation.Paths;

/// <summary>Computes the values of equations. NaN or infinity means that the point is outside their domain.</summary>
/// <param name="point">The unknowns.</param>
/// <param name="residuals">Receives one value for each equation. They start as 0.</param>
public delegate void ResidualFunction(ReadOnlySpan<double> point, Span<double> residuals);

/// <summary>
/// Computes the values and derivatives of equations. NaN or infinity means that the point is outside their domain.
/// </summary>
/// <param name="point">The unknowns.</param>
/// <param name="residuals">Receives one value for each equation. They start as 0.</param>
/// <param name="jacobian">Receives the derivatives, by default a full row for each equation. They start as 0.</param>
public delegate void JacobianFunction(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian);

public abstract partial class Curve
{
    /// <summary>
    /// A curve with exact derivatives, and a banded solver if its Jacobian is banded but for the last column.
    /// </summary>
    /// <param name="unknowns">The number of unknowns, one more than the equations.</param>
    /// <param name="equations">The equations. They are run once, now, and recorded.</param>
    /// <param name="names">The names of the unknowns; by default x1, x2, … and t.</param>
    public static Curve FromEquations(int unknowns, Equations equations, IReadOnlyList<string>? names = null)
    {
        ArgumentNullException.ThrowIfNull(equations);
        names = Check(unknowns, names);
        return new FormulaCurve(SystemFormula.Record(unknowns, unknowns - 1, equations), names);
    }

    /// <summary>A curve whose derivatives the caller computes.</summary>
    /// <param name="unknowns">The number of unknowns, one more than the equations.</param>
    /// <param name="function">The equations and their Jacobian, in the solver's layout.</param>
    /// <param name="names">The names of the unknowns; by default x1, x2, … and t.</param>
    /// <param name="createSolver">Makes a new linear solver for each trace; by default a dense one.</param>
    public static Curve FromJacobian(
        int unknowns,
        JacobianFunction function,
        IReadOnlyList<string>? names = null,
        Func<IAugmentedSolver>? createSolver = null
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        return new JacobianCurve(unknowns, function, Check(unknowns, names), createSolver);
    }

    /// <summary>A curve whose derivatives come from differences, at four or more calls for each unknown.</summary>
    /// <param name="unknowns">The number of unknowns, one more than the equations.</param>
    /// <param name="function">The equations.</param>
    /// <param name="names">The names of the unknowns; by default x1, x2, … and t.</param>
    public static Curve FromFunction(int unknowns, ResidualFunction function, IReadOnlyList<string>? names = null)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new DifferenceCurve(unknowns, function, Check(unknowns, names));
    }

    private static IReadOnlyList<string>? Check(int unknowns, IReadOnlyList<string>? names)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(unknowns, 2);
        return TraceArguments.CheckNames(names, unknowns, nameof(names));
    }
}
