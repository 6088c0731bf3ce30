namespace Continuation.Differentiation;

/// <summary>A number that depends on some variables.</summary>
/// <param name="variables">The numbers that it is differentiated by.</param>
public delegate Real ScalarFunction(ReadOnlySpan<Real> variables);

/// <summary>A function compiled with its exact gradient and Hessian. Immutable and thread-safe.</summary>
public sealed class ScalarFormula
{
    // A sum over one row that has no data.
    private readonly SumFormula sum;

    private ScalarFormula(SumFormula sum) => this.sum = sum;

    /// <summary>Runs <paramref name="function"/> once to record it, then differentiates and compiles it.</summary>
    /// <param name="variables">The number of variables.</param>
    /// <param name="function">The function.</param>
    public static ScalarFormula Record(int variables, ScalarFunction function)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variables);
        ArgumentNullException.ThrowIfNull(function);
        return new(new SumFormula(columns: 0, variables, constants: 0, (_, point, _) => function(point)));
    }

    /// <summary>Gives the value and its derivatives. Outside the function's domain they are NaN or infinite.</summary>
    /// <param name="variables">The values of the variables.</param>
    /// <param name="gradient">Receives the first derivatives.</param>
    /// <param name="hessian">Receives the second derivatives, as a full symmetric matrix in row-major order.</param>
    public double Evaluate(ReadOnlySpan<double> variables, Span<double> gradient, Span<double> hessian)
    {
        double value = 0;
        gradient.Clear();
        hessian.Clear();
        sum.Accumulate(columns: [], weights: [1], variables, constants: [], ref value, gradient, hessian);
        return value;
    }
}
