using Continuation.Likelihood;
using Continuation.Models.Families;
using Continuation.Models.Kernels;

namespace Continuation.Models;

/// <summary>A point of Komori and Hirose's profile of the three-parameter lognormal, with their bounds on τ.</summary>
/// <param name="Lambda">The shape λ.</param>
/// <param name="Tau">The τ that maximises F at this λ. The threshold is −τ/λ.</param>
/// <param name="F">Their F(λ, τ): the log-likelihood plus n·log √(2π).</param>
/// <param name="LogLikelihood">The log-likelihood.</param>
/// <param name="LowerTau">The lower bound, at which the threshold is on the nearest value.</param>
/// <param name="UpperTau">The upper bound τᵤ; null at λ = 0, where it is infinite.</param>
/// <param name="FAtUpperTau">The bounding curve F(λ, τᵤ); null at λ = 0.</param>
public sealed record KomoriHirosePoint(
    double Lambda,
    double Tau,
    double F,
    double LogLikelihood,
    double LowerTau,
    double? UpperTau,
    double? FAtUpperTau
);

/// <summary>
/// Komori and Hirose's (2004) profile likelihood of the three-parameter lognormal, for a complete sample.
/// </summary>
public static class KomoriHirose
{
    // The paper's grid ends at λ = ±6. Beyond the path's ends the profile has ten points to a unit.
    private const int PaperLambdaLimit = 6;
    private const int PointsPerUnit = 10;

    // The gap shrinks like exp(−λ²), which must not underflow.
    private const double LargestLambda = 20;

    // Bounds the time and memory of a grid.
    private const double MostStepsEachWay = 1e6;

    // A limit that is a multiple of the step must not lose its last point to the rounding of their quotient.
    private const double QuotientRounding = 1e-9;

    // The relative precision of each τ's width: as near rounding as a bracket can reliably close.
    private const double WidthPrecision = 1e-13;

    /// <summary>
    /// The profile by rising λ: at the points of the path that a fit follows, its stationary points among them, and
    /// beyond its ends, where no maximum can lie, at every tenth out to ±6.
    /// </summary>
    /// <exception cref="ArgumentException">The sample is censored, or has fewer than three distinct values.</exception>
    public static IReadOnlyList<KomoriHirosePoint> Profile(Sample sample, CancellationToken cancellation = default)
    {
        KomoriHiroseSurface surface = Bind(sample);
        double[] traced =
        [
            .. Distributions
                .Lognormal3.Fit(sample, new() { Cancellation = cancellation })
                .Stages.SelectMany(stage => stage.Path.Points)
                .Where(point => point.Names.Contains("shape"))
                .Select(point => point["shape"]),
        ];
        IEnumerable<double> beyond = Enumerable
            .Range(-PaperLambdaLimit * PointsPerUnit, (2 * PaperLambdaLimit * PointsPerUnit) + 1)
            .Select(i => (double)i / PointsPerUnit)
            .Where(lambda => lambda < traced.Min() || lambda > traced.Max());
        return Solve(surface, sample, traced.Concat(beyond).Distinct().Order(), accelerate: true, cancellation);
    }

    /// <summary>
    /// The paper's own method: plain bisection at each multiple of <paramref name="step"/> out to
    /// ±<paramref name="limit"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The sample is censored, or has fewer than three distinct values.</exception>
    public static IReadOnlyList<KomoriHirosePoint> Grid(
        Sample sample,
        double step = 0.05,
        double limit = 6,
        CancellationToken cancellation = default
    )
    {
        if (!(limit is > 0 and <= LargestLambda))
            throw new ArgumentOutOfRangeException(nameof(limit), limit, "The limit must be above 0 and at most 20.");
        if (!(step >= limit / MostStepsEachWay && step <= limit))
            throw new ArgumentOutOfRangeException(
                nameof(step),
                step,
                "The step must lie between a millionth of the limit and the limit."
            );
        int count = (int)Math.Floor((limit / step) + QuotientRounding);
        return Solve(
            Bind(sample),
            sample,
            Enumerable.Range(-count, (2 * count) + 1).Select(i => i * step),
            accelerate: false,
            cancellation
        );
    }

    private static KomoriHiroseSurface Bind(Sample sample)
    {
        if (Distributions.Lognormal3.WhyUnsuited(sample) is { } reason)
            throw new ArgumentException(reason, nameof(sample));
        return Distributions.Lognormal3.Bind(sample).Concentrated as KomoriHiroseSurface
            ?? throw new ArgumentException(
                "Komori and Hirose's profile needs a sample without censoring.",
                nameof(sample)
            );
    }

    private static List<KomoriHirosePoint> Solve(
        KomoriHiroseSurface surface,
        Sample sample,
        IEnumerable<double> lambdas,
        bool accelerate,
        CancellationToken cancellation
    )
    {
        List<KomoriHirosePoint> points = [];
        double[] point = [1, 0],
            gradient = new double[2],
            hessian = new double[4];
        double constant = sample.Count * LogGammaKernel.HalfLogTwoPi;
        foreach (double lambda in lambdas)
        {
            cancellation.ThrowIfCancellationRequested();
            point[1] = lambda;

            // The solve fails only where the gap underflows, and the profile ends there.
            if (
                !surface.TrySolve(point, WidthPrecision, accelerate)
                || !surface.TryEvaluate(point, out double value, gradient, hessian)
            )
                continue;
            double lowerTau = (-lambda * (lambda > 0 ? sample.Minimum : sample.Maximum)) + 0.0,
                least = surface.LeastWidth(lambda);
            double Tau(double width) =>
                lowerTau + ((sample.Maximum - sample.Minimum) / (width * new Bend(Math.Abs(lambda) * width).Ratio));
            bool isBounded = surface.TryEvaluate([least, lambda], out double bound, gradient, hessian);
            points.Add(
                new(
                    lambda,
                    Tau(point[0]),
                    value + constant,
                    value,
                    lowerTau,
                    isBounded ? Tau(least) : null,
                    isBounded ? bound + constant : null
                )
            );
        }

        return points;
    }
}
