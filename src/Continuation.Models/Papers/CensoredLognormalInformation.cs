using Continuation.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Continuation.Models.Inference;

/// <summary>
/// Harter and Moore's (1966) expected information for a censored sample in which log(x − τ) is normal.
/// </summary>
/// <remarks>
/// Matrices are for one unit, in the order μ, σ, τ. Divide a covariance by n. Nothing depends on the threshold τ
/// itself.
/// </remarks>
public sealed class CensoredLognormalInformation
{
    // This far from a peak in z, a normal weight has fallen by e⁻⁷², and nothing is left of it.
    private const double PeakHalfWidth = 12;

    // The same above z = 0, with room for the powers of z in the scores.
    private const double HighestZ = 14;

    // Panels are at most 1/2 and 1/σ wide, so that both φ(z) and exp(−σz) are smooth across each.
    private const double LeastPanelsPerUnit = 2;

    // Bounds the work for a huge σ.
    private const int MostPanels = 4000;

    // With z = (log(x − τ) − μ)/σ, the CDF's gradient is −φ(z)g(z)/σ, where g = (1, z, exp(−μ − σz)). So an exact value
    // scores (zg − g′)/σ, and a tail of probability q scores ±φg/(σq). The paper integrates these in closed form, but
    // the matrix has a condition of σ⁻⁴, so here they are integrated in a better basis and only the triangular factor R
    // is kept: I = (RD)ᵀ(RD).
    private readonly Matrix<double> factor;
    private readonly double[] logUnits;

    /// <summary>The information when given shares of a large sample are censored at each end.</summary>
    /// <param name="mu">The mean of log(x − τ).</param>
    /// <param name="sigma">The standard deviation of log(x − τ).</param>
    /// <param name="censoredBelow">q₁, the share of the smallest values that is censored.</param>
    /// <param name="censoredAbove">q₂, the share of the largest values that is censored.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A parameter is not finite, σ is not positive, or the shares leave nothing.
    /// </exception>
    public CensoredLognormalInformation(double mu, double sigma, double censoredBelow = 0, double censoredAbove = 0)
    {
        if (!double.IsFinite(mu))
            throw new ArgumentOutOfRangeException(nameof(mu), mu, "Mu must be finite.");
        if (!(sigma > 0 && double.IsFinite(sigma)))
            throw new ArgumentOutOfRangeException(nameof(sigma), sigma, "Sigma must be positive and finite.");
        if (censoredBelow is not (>= 0 and < 1))
            throw new ArgumentOutOfRangeException(
                nameof(censoredBelow),
                censoredBelow,
                "A censored share must be at least 0 and below 1."
            );
        if (!(censoredAbove >= 0 && censoredBelow + censoredAbove < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(censoredAbove),
                censoredAbove,
                "A censored share must be at least 0, and the two must sum to less than 1."
            );
        }

        // τ's squared score weighs most at z = −2σ.
        double upper = Math.Min(-Special.NormalQuantile(censoredAbove), HighestZ);
        double lower =
            censoredBelow > 0 ? Special.NormalQuantile(censoredBelow) : Math.Min(-2 * sigma, upper) - PeakHalfWidth;
        double peak = Math.Min(Math.Max(-2 * sigma, lower), upper),
            shift = sigma < 1 ? 0 : -peak * (sigma + (0.25 * peak));

        // Each row is a score times the square root of its probability.
        var rows = new List<double[]>();
        int panels = (int)
            Math.Clamp(Math.Ceiling((upper - lower) * Math.Max(LeastPanelsPerUnit, sigma)), 1, MostPanels);
        double width = (upper - lower) / panels;
        for (int panel = 0; panel < panels; panel++)
        {
            for (int i = 0; i < GaussLegendre.Nodes.Length; i++)
            {
                double z = lower + (width * (panel + GaussLegendre.Nodes[i]));
                rows.Add(ExactRow(z, 0.5 * (Math.Log(width * GaussLegendre.Weights[i]) + LogDensity(z)), sigma, shift));
            }
        }

        if (censoredBelow > 0)
            rows.Add(TailRow(lower, LogDensity(lower) - (0.5 * Math.Log(censoredBelow)), sigma, shift));
        if (censoredAbove > 0)
            rows.Add(TailRow(upper, LogDensity(upper) - (0.5 * Math.Log(censoredAbove)), sigma, shift));

        factor = Matrix<double>.Build.DenseOfRowArrays(rows).QR(QRMethod.Thin).R;
        if (sigma < 1)
            factor.SetColumn(2, factor * Vector<double>.Build.Dense([1, -sigma, sigma * sigma]));
        logUnits = [-Math.Log(sigma), -Math.Log(sigma), shift - mu - Math.Log(sigma)];
    }

    /// <summary>The expected information of one unit, as a new 3 × 3 array.</summary>
    public double[,] Information() => Expand(factor.TransposeThisAndMultiply(factor), [0, 1, 2], power: 1);

    /// <summary>
    /// n times the estimates' asymptotic covariance, as a new 3 × 3 array. A known parameter's row and column are 0.
    /// </summary>
    public double[,] Covariance(bool muKnown = false, bool sigmaKnown = false, bool thresholdKnown = false)
    {
        bool[] known = [muKnown, sigmaKnown, thresholdKnown];
        int[] free = [.. Enumerable.Range(0, 3).Where(i => !known[i])];
        if (free.Length == 0)
            return new double[3, 3];
        Matrix<double> inverse = Matrix<double>
            .Build.DenseOfColumnVectors(free.Select(factor.Column))
            .QR(QRMethod.Thin)
            .R.Inverse();
        return Expand(inverse.TransposeAndMultiply(inverse), free, power: -1);
    }

    private static double LogDensity(double z) => (-0.5 * z * z) - Special.HalfLogTwoPi;

    /// <summary>
    /// g times a weight. For σ &lt; 1 the third entry is exp(−σz) less its linear part, over σ²; otherwise it is
    /// rescaled.
    /// </summary>
    private static double[] TailRow(double z, double logWeight, double sigma, double shift)
    {
        double weight = Math.Exp(logWeight);
        double third =
            sigma < 1 ? weight * z * z * Special.ExpRemainder(-sigma * z) : Math.Exp(logWeight - (sigma * z) - shift);
        return [weight, weight * z, third];
    }

    /// <summary>zg − g′ times a weight, in the same basis.</summary>
    private static double[] ExactRow(double z, double logWeight, double sigma, double shift)
    {
        double[] g = TailRow(z, logWeight, sigma, shift);
        return [g[1], (z * g[1]) - g[0], ((z + sigma) * g[2]) - (sigma < 1 ? g[1] : 0)];
    }

    /// <summary>
    /// Places a matrix at these indices, and restores the units that were kept out of it against overflow.
    /// </summary>
    private double[,] Expand(Matrix<double> matrix, int[] indices, int power)
    {
        double[,] result = new double[3, 3];
        for (int i = 0; i < indices.Length; i++)
        {
            for (int j = 0; j < indices.Length; j++)
            {
                double log = Math.Log(Math.Abs(matrix[i, j])) + (power * (logUnits[indices[i]] + logUnits[indices[j]]));
                result[indices[i], indices[j]] = Math.CopySign(Math.Exp(log), matrix[i, j]);
            }
        }

        return result;
    }
}
