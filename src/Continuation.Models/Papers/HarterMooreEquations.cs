using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models;

/// <summary>
/// Harter and Moore's likelihood equations 2.3 to 2.5, each solved for its own parameter. Lengths are in units of the
/// sample's range, and the threshold is held as the log of its gap to the smallest value, which keeps its digits as the
/// gap closes.
/// </summary>
internal sealed class HarterMooreEquations
{
    // The gap and its reciprocal stay finite.
    private const double WidestLogGap = 700;

    // Equal spacing needs a gap of m²/(1 − 2m) for a middle value at m, which grows without limit towards m = 1/2. So
    // the start is at most this many ranges away, which that formula gives at the middle value below.
    private const double WidestStartingGap = 0.6;
    private const double HighestMiddle = 0.38;

    // Each solve starts from the last cycle's root, so its bracket starts small: this share of σ, or of an e-fold.
    private const double FirstStep = 1.0 / 16;

    // Adding a number this much smaller changes no double.
    private const double LostInRounding = 1e-16;

    private readonly Sample sample;
    private readonly double origin;
    private readonly double unit;

    // The mean of log(x − τ) over the exact values, and their sum of squares about it.
    private double mean;
    private double squares;

    /// <summary>
    /// Starts at the threshold that makes the logs of the least, middle and greatest values equally spaced, or, if
    /// <paramref name="startsClose"/>, as far below the least value as the third is above it.
    /// </summary>
    public HarterMooreEquations(Sample sample, IReadOnlyDictionary<string, double> known, bool startsClose = false)
    {
        this.sample = sample;
        origin = sample.LowerEndpointLimit;
        bool hasThreshold = known.TryGetValue("threshold", out double threshold);
        unit =
            sample.Maximum > origin ? sample.Maximum - origin
            : hasThreshold ? origin - threshold
            : Math.Exp(known["mu"]);
        double middle = Distance(sample.Exact.Values[sample.Exact.Length / 2]);
        double gap =
            hasThreshold ? -Distance(threshold)
            : startsClose ? Distance(sample.Exact.Values[2])
            : middle is > 0 and < HighestMiddle ? middle * middle / (1 - (2 * middle))
            : WidestStartingGap;
        MoveThreshold(Math.Log(gap));
        Center = known.TryGetValue("mu", out double mu) ? mu - Math.Log(unit) : mean;
        Sigma =
            known.TryGetValue("sigma", out double sigma) ? sigma
            : squares > 0 ? Math.Sqrt(squares / sample.Exact.Units)
            : 1;
    }

    public double LogGap { get; private set; }

    public double Center { get; private set; }

    public double Sigma { get; private set; }

    public double Threshold => origin - (unit * Math.Exp(LogGap));

    public double Mu => Center + Math.Log(unit);

    /// <summary>Whether the gap is lost in rounding beside the distance to the next value.</summary>
    public bool IsOnSmallest =>
        sample.Exact.Length > 1 && Math.Exp(LogGap) < LostInRounding * Distance(sample.Exact.Values[1]);

    public double LogLikelihood
    {
        get
        {
            double logs =
                sample.Exact.Units * (mean + Math.Log(unit) + Math.Log(Sigma) + Kernels.LogGammaKernel.HalfLogTwoPi);
            double sum = -logs - (SquaresAbout(Center) / (2 * Sigma * Sigma));
            foreach ((double log, double count, int side) in Bounds(Math.Exp(LogGap)))
                sum += count * Special.LogNormalCdf(-side * (log - Center) / Sigma);
            return sum;
        }
    }

    public void SolveForMu() =>
        Center = MonotoneRoot.Find(
            center => (sample.Exact.Units * (center - mean) / Sigma) - CensoredSum(LogGap, center, Sigma, (_, _) => 1),
            Center,
            Sigma * FirstStep
        );

    public void SolveForSigma() =>
        Sigma = MonotoneRoot.Find(
            sigma =>
                sample.Exact.Units
                - (SquaresAbout(Center) / (sigma * sigma))
                - CensoredSum(LogGap, Center, sigma, (z, _) => z),
            Sigma,
            Sigma * FirstStep,
            minimum: 0
        );

    public void SolveForThreshold() =>
        MoveThreshold(MonotoneRoot.Find(ThresholdScore, LogGap, FirstStep, -WidestLogGap, WidestLogGap));

    /// <summary>∂L/∂τ times the gap.</summary>
    public double ThresholdScore(double logGap)
    {
        ReadOnlySpan<double> values = sample.Exact.Values,
            counts = sample.Exact.Counts;
        double gap = Math.Exp(logGap),
            sum = CensoredSum(logGap, Center, Sigma, (_, log) => Math.Exp(logGap - log)) / Sigma;
        for (int i = 0; i < values.Length; i++)
        {
            double excess = Distance(values[i]) + gap;
            sum += counts[i] * (1 + ((Math.Log(excess) - Center) / (Sigma * Sigma))) * gap / excess;
        }

        return sum;
    }

    private double Distance(double x) => (x - origin) / unit;

    private double SquaresAbout(double center) => squares + (sample.Exact.Units * (mean - center) * (mean - center));

    private void MoveThreshold(double logGap)
    {
        ReadOnlySpan<double> values = sample.Exact.Values,
            counts = sample.Exact.Counts;
        double gap = Math.Exp(logGap),
            units = 0;
        LogGap = logGap;
        mean = 0;
        squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double log = Math.Log(Distance(values[i]) + gap),
                deviation = log - mean;
            units += counts[i];
            mean += deviation * counts[i] / units;
            squares += counts[i] * deviation * (log - mean);
        }
    }

    /// <summary>
    /// The sum of weight·f/(1 − F) over the units censored above, less that of weight·f/F over those censored below.
    /// </summary>
    private double CensoredSum(double logGap, double center, double sigma, Func<double, double, double> weight)
    {
        double sum = 0;
        if (!sample.IsCensored)
            return sum;
        foreach ((double log, double count, int side) in Bounds(Math.Exp(logGap)))
        {
            double z = (log - center) / sigma,
                outward = side * z;
            double hazard =
                outward >= 0
                    ? 1 / Special.MillsRatio(outward).Value
                    : Math.Exp((-0.5 * z * z) - Kernels.LogGammaKernel.HalfLogTwoPi - Special.LogNormalCdf(-outward));
            sum += side * count * hazard * weight(z, log);
        }

        return sum;
    }

    // A unit that was withdrawn below the threshold says nothing.
    private IEnumerable<(double Log, double Count, int Side)> Bounds(double gap)
    {
        for (int side = -1; side <= 1; side += 2)
        {
            ObservationGroup group = side < 0 ? sample.LeftCensored : sample.RightCensored;
            for (int i = 0; i < group.Length; i++)
            {
                if (Distance(group.Values[i]) + gap is > 0 and double excess)
                    yield return (Math.Log(excess), group.Counts[i], side);
            }
        }
    }
}
