using Continuation.Numerics;
using MathNet.Numerics.Distributions;

namespace Continuation.Likelihood;

/// <summary>A distribution with all its parameters set.</summary>
/// <remarks>
/// A subclass need give only its log density, its support and its <see cref="Extent"/>. The rest then comes from
/// quadrature and root finding, and can be overridden where there is a closed form; <see cref="LogSurvival"/> saves the
/// most. The defaults keep about twelve digits. They keep fewer beside an endpoint other than 0 at which the density is
/// infinite, because x cannot come closer to it than its rounding. A moment whose integral still grows 1e60 spreads
/// from the centre counts as infinite.
/// </remarks>
public abstract class Distribution : IContinuousDistribution
{
    // Above this log survival, its complement would lose more than two digits.
    private const double NearlyCertain = -0.01;

    // Below this log survival, subtracting it from the log density would lose more than four digits.
    private const double FarTail = -1e4;

    /// <summary>The lower end of the support, or −∞.</summary>
    public abstract double Minimum { get; }

    /// <summary>The upper end of the support, or +∞.</summary>
    public abstract double Maximum { get; }

    /// <summary>
    /// Whether the values are whole numbers. <see cref="Density"/> is then P(X = x), <see cref="Hazard"/> is
    /// P(X = x)/P(X ≥ x), and a quantile is the least value at which its probability is reached. The numerical defaults
    /// integrate, so a subclass that says so must override them.
    /// </summary>
    public virtual bool IsDiscrete => false;

    /// <summary>
    /// P(X = +∞), such as the share that never fails. The density integrates to the rest. Where it is positive, the
    /// upper quantiles, the mean, the deviation and some draws are +∞, and the skewness and entropy are NaN.
    /// </summary>
    public virtual double MassAtInfinity => 0;

    /// <summary>
    /// P(X = 0) for a distribution that is otherwise continuous and positive. Where it is positive, the density and the
    /// hazard at 0 are this probability. The numerical defaults leave it out, so such a subclass must override them.
    /// </summary>
    public virtual double MassAtZero => 0;

    /// <summary>The mean: ±∞ if one tail is too heavy for it, and NaN if both are.</summary>
    public virtual double Mean => MassAtInfinity > 0 ? double.PositiveInfinity : Numerical.Mean();

    /// <summary>The standard deviation: +∞ if a tail is too heavy for it.</summary>
    public virtual double StdDev => Numerical.StdDev(Mean);

    /// <summary>The variance: +∞ if a tail is too heavy for it.</summary>
    public virtual double Variance => Math.Pow(StdDev, 2);

    /// <summary>
    /// The skewness: ±∞ if one tail is too heavy for it, and NaN if both are or if there is no finite variance.
    /// </summary>
    public virtual double Skewness => Numerical.Skewness(Mean, StdDev);

    /// <summary>The differential entropy, in nats.</summary>
    public virtual double Entropy => MassAtInfinity > 0 ? double.NaN : Numerical.Entropy();

    /// <summary>The median.</summary>
    public virtual double Median => Quantile(0.5);

    /// <summary>
    /// A point where the density is greatest, which may be an endpoint. The numerical default has about eight digits.
    /// </summary>
    public virtual double Mode => Numerical.Mode();

    /// <summary>
    /// The generator behind <see cref="Sample"/> and <c>Samples</c>, as Math.NET requires. <c>Draw</c> does not use it.
    /// </summary>
    public Random RandomSource
    {
        get => field ?? Random.Shared;
        set;
    }

    /// <summary>
    /// A rough place and positive width of the bulk of the distribution, from which the numerical defaults set out.
    /// </summary>
    protected abstract (double Center, double Spread) Extent { get; }

    private NumericalDistribution Numerical => new(this, Extent.Center, Extent.Spread);

    /// <summary>The log of the density: −∞ outside the support.</summary>
    public abstract double DensityLn(double x);

    /// <summary>The density.</summary>
    public virtual double Density(double x) => Math.Exp(DensityLn(x));

    /// <summary>log P(X &gt; x).</summary>
    public virtual double LogSurvival(double x) =>
        x <= Minimum ? 0
        : x >= Maximum ? double.NegativeInfinity
        : Numerical.LogTail(x, 1);

    /// <summary>log P(X ≤ x).</summary>
    public virtual double LogCumulativeDistribution(double x)
    {
        if (x <= Minimum || x >= Maximum)
            return x <= Minimum ? double.NegativeInfinity : 0;

        // An overridden survival function is quicker than quadrature, but need not hold the digits of the lower tail.
        double logSurvival = LogSurvival(x);
        return logSurvival < NearlyCertain ? Special.Log1MExp(logSurvival) : Numerical.LogTail(x, -1);
    }

    /// <summary>P(X ≤ x).</summary>
    public virtual double CumulativeDistribution(double x) => Math.Exp(LogCumulativeDistribution(x));

    /// <summary>P(X &gt; x), the reliability.</summary>
    public virtual double Survival(double x) => Math.Exp(LogSurvival(x));

    /// <summary>
    /// The failure rate, density over survival, even where both underflow: 0 below the support and +∞ from its upper
    /// end on.
    /// </summary>
    public virtual double Hazard(double x)
    {
        if (x < Minimum || x >= Maximum)
            return x < Minimum ? 0 : double.PositiveInfinity;
        double logSurvival = LogSurvival(x);
        return logSurvival < FarTail ? Numerical.FarHazard(x, logSurvival) : Math.Exp(DensityLn(x) - logSurvival);
    }

    /// <summary>The x with P(X ≤ x) = <paramref name="p"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="p"/> is not in [0, 1].</exception>
    public virtual double Quantile(double p) =>
        UnitInterval.Require(p) <= 0.5 ? Numerical.InvertTail(p, -1) : Numerical.InvertTail(1 - p, 1);

    /// <summary>
    /// The x with P(X &gt; x) = <paramref name="q"/>. It keeps the digits that <c>Quantile(1 - q)</c> loses for a small
    /// q.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="q"/> is not in [0, 1].</exception>
    public virtual double InverseSurvival(double q) =>
        UnitInterval.Require(q) < 0.5 ? Numerical.InvertTail(q, 1) : Quantile(1 - q);

    /// <summary>One random value.</summary>
    public virtual double Draw(Random random) => Quantile(UnitInterval.Draw(random));

    /// <summary>Random values, the same for the same seed.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="count"/> is negative.</exception>
    public virtual double[] Draw(int count, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);

        // Random's streams are linear in the seed, so seeds 1, 2, 3 would give dependent samples without this mixing.
        uint mixed = (uint)seed * 0x9E3779B9;
        mixed = (mixed ^ (mixed >> 16)) * 0x85EBCA6B;
        mixed = (mixed ^ (mixed >> 13)) * 0xC2B2AE35;
        var random = new Random((int)(mixed ^ (mixed >> 16)));
        double[] values = new double[count];
        for (int i = 0; i < count; i++)
            values[i] = Draw(random);
        return values;
    }

    /// <summary>One random value from <see cref="RandomSource"/>.</summary>
    public double Sample() => Draw(RandomSource);

    /// <summary>Fills an array with random values from <see cref="RandomSource"/>.</summary>
    public void Samples(double[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        for (int i = 0; i < values.Length; i++)
            values[i] = Sample();
    }

    /// <summary>An endless sequence of random values from <see cref="RandomSource"/>.</summary>
    public IEnumerable<double> Samples()
    {
        while (true)
            yield return Sample();
    }
}
