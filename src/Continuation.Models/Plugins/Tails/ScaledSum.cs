using Continuation.Differentiation;

namespace Continuation.Models.Plugins;

/// <summary>A probability with its gradient and Hessian, in units of exp(reference) against underflow.</summary>
internal sealed class ScaledSum(int size, double reference)
{
    private readonly double[] parts = new double[1 + size + (size * size)];
    private double reference = reference;

    /// <summary>The probability in units of the reference.</summary>
    public double Scaled => parts[0];

    public double Value => Math.Exp(reference) * parts[0];

    public double Log => reference + Math.Log(parts[0]);

    /// <summary>Adds the rows of a formula whose terms are in units of the reference.</summary>
    public void Accumulate(
        SumFormula terms,
        ReadOnlySpan<double> nodes,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> variables,
        ReadOnlySpan<double> constants
    ) =>
        terms.Accumulate(
            nodes,
            [],
            weights,
            variables,
            constants,
            ref parts[0],
            parts.AsSpan(1, size),
            parts.AsSpan(1 + size)
        );

    public void Multiply(double factor)
    {
        foreach (ref double part in parts.AsSpan())
            part *= factor;
    }

    public void Add(ScaledSum other)
    {
        if (other.Scaled == 0)
            return;
        double larger = Math.Max(reference, other.reference);
        Multiply(Math.Exp(reference - larger));
        double factor = Math.Exp(other.reference - larger);
        for (int i = 0; i < parts.Length; i++)
            parts[i] += factor * other.parts[i];
        reference = larger;
    }

    /// <summary>1 less this probability.</summary>
    public ScaledSum Complement()
    {
        var complement = new ScaledSum(size, 0);
        parts.CopyTo(complement.parts, 0);
        complement.Multiply(-Math.Exp(reference));
        complement.parts[0] += 1;
        return complement;
    }

    /// <summary>Adds count times the log of the probability, and its derivatives.</summary>
    public void AddLog(double count, ref double value, Span<double> gradient, Span<double> hessian)
    {
        value += count * Log;
        ReadOnlySpan<double> slopes = parts.AsSpan(1, size);
        ReadOnlySpan<double> curvatures = parts.AsSpan(1 + size);
        for (int i = 0; i < size; i++)
        {
            gradient[i] += count * slopes[i] / Scaled;
            for (int j = 0; j < size; j++)
                hessian[(i * size) + j] +=
                    count * (curvatures[(i * size) + j] - (slopes[i] * slopes[j] / Scaled)) / Scaled;
        }
    }
}
