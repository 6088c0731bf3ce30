namespace Continuation.Differentiation;

/// <summary>Computes a function of several plain numbers and its derivatives, and returns its value.</summary>
/// <param name="arguments">The arguments.</param>
/// <param name="gradient">Receives the first derivatives. They start as 0.</param>
/// <param name="hessian">
/// Receives the second derivatives, as a matrix in row-major order. They start as 0, and only those on and above the
/// diagonal are read.
/// </param>
public delegate double FunctionWithDerivatives(
    ReadOnlySpan<double> arguments,
    Span<double> gradient,
    Span<double> hessian
);

/// <summary>
/// A function that formulas over <see cref="Real"/> can call, given by code for its value and its first and second
/// derivatives. That code runs on any thread, and must depend on its arguments alone. It also gets arguments outside
/// its domain, NaN among them, and should then return NaN.
/// </summary>
public sealed class RealFunction
{
    // The derivatives are held on the stack.
    private const int MostArguments = 16;

    private readonly FunctionWithDerivatives function;

    /// <summary>A function of one argument.</summary>
    /// <param name="function">Gives the value, and the first and second derivatives.</param>
    public RealFunction(Func<double, (double Value, double First, double Second)> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        ArgumentCount = 1;
        this.function = (x, gradient, hessian) =>
        {
            (double value, gradient[0], hessian[0]) = function(x[0]);
            return value;
        };
    }

    /// <summary>A function of several arguments.</summary>
    /// <param name="argumentCount">How many, from 1 to 16.</param>
    /// <param name="function">Gives the value, the gradient and the Hessian.</param>
    public RealFunction(int argumentCount, FunctionWithDerivatives function)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(argumentCount, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(argumentCount, MostArguments);
        ArgumentNullException.ThrowIfNull(function);
        ArgumentCount = argumentCount;
        this.function = function;
    }

    internal int ArgumentCount { get; }

    /// <summary>How many numbers a call yields: the value, the gradient, then the Hessian.</summary>
    internal int Width => 1 + ArgumentCount + (ArgumentCount * ArgumentCount);

    /// <summary>Calls the function, in a recording or on plain numbers.</summary>
    /// <exception cref="ArgumentException">The number of arguments is wrong.</exception>
    public Real Of(params ReadOnlySpan<Real> arguments)
    {
        if (arguments.Length != ArgumentCount)
            throw new ArgumentException(
                $"The function takes {ArgumentCount} arguments, not {arguments.Length}.",
                nameof(arguments)
            );
        Span<double> values = stackalloc double[ArgumentCount];
        for (int i = 0; i < values.Length; i++)
        {
            if (arguments[i].Graph is { } graph)
                return graph.Record(this, arguments);
            values[i] = arguments[i].Value;
        }

        Span<double> results = stackalloc double[Width];
        Evaluate(values, results);
        return results[0];
    }

    internal static int SlopePart(int argument) => 1 + argument;

    internal int CurvaturePart(int row, int column) => 1 + ArgumentCount + (row * ArgumentCount) + column;

    internal void Evaluate(ReadOnlySpan<double> arguments, Span<double> results)
    {
        results.Clear();
        results[0] = function(arguments, results.Slice(1, ArgumentCount), results[(1 + ArgumentCount)..]);
    }
}
