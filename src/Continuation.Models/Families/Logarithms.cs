using Continuation.Likelihood;

namespace Continuation.Models.Families;

internal static class Logarithms
{
    /// <summary>
    /// −Σ log x over the exact values, given the sample of log(x / reference): what turns a density of log x into one
    /// of x.
    /// </summary>
    public static double Jacobian(Sample logarithms, double logReference)
    {
        ReadOnlySpan<double> values = logarithms.Exact.Values,
            counts = logarithms.Exact.Counts;
        double sum = logarithms.Exact.Units * logReference;
        for (int i = 0; i < values.Length; i++)
            sum += counts[i] * values[i];
        return -sum;
    }
}
