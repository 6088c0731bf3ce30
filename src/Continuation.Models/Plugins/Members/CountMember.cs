using Continuation.Differentiation;
using Continuation.Numerics;

namespace Continuation.Models.Plugins;

/// <summary>One member of a discrete <see cref="DistributionModel"/>.</summary>
internal sealed class CountMember : PluginMember
{
    // A quantile's probability counts as reached within this share, so that rounding does not pass over an exact step.
    private const double StepRounding = 1e-13;

    // Doubles hold every whole number up to here.
    private const double LargestCount = 9007199254740992;

    // The series has covered the distribution if its masses add up to 1 this closely.
    private const double MissedMass = 1e-6;

    private readonly CompiledModel model;
    private readonly double[] parameters;
    private readonly Real[] p;

    public CountMember(CompiledModel model, ReadOnlySpan<double> parameters)
    {
        this.model = model;
        this.parameters = parameters.ToArray();
        p = GuardedModel.Constants(parameters);
    }

    public override bool IsDiscrete => true;

    public override double Minimum => model.Properties.SupportMinimum;

    public override double Maximum => model.Properties.SupportMaximum;

    public override double MassAtInfinity => model.Code.MassAtInfinity(p);

    public override double Mean => MassAtInfinity > 0 ? double.PositiveInfinity : Expect(x => x);

    public override double StdDev =>
        Mean is var mean && double.IsFinite(mean) ? Math.Sqrt(Expect(x => (x - mean) * (x - mean))) : mean;

    public override double Skewness =>
        (Mean, StdDev) is var (mean, deviation) && double.IsFinite(deviation)
            ? Expect(x => Math.Pow((x - mean) / deviation, 3))
            : double.NaN;

    public override double Entropy => MassAtInfinity > 0 ? double.NaN : Expect(x => -DensityLn(x));

    public override double Mode => Series.Mode;

    public override (double Center, double Spread) Bulk =>
        double.IsFinite(DensityLn(Mode))
            ? (Mode, Math.Ceiling(Math.Clamp(0.5 / Density(Mode), 1, CountSum.MostTerms)))
            : throw NowhereFinite(model.Code, parameters);

    private CountSeries Series => field ??= new(DensityLn, Minimum, Maximum);

    public override double DensityLn(double x) =>
        double.IsNaN(x) ? x
        : double.IsInteger(x) && x >= Minimum && x <= Maximum
            ? double.MaxNumber(model.Code.LogDensity(x, p).Value, double.NegativeInfinity)
        : double.NegativeInfinity;

    public override double LogSurvival(double x)
    {
        if (x < Minimum || x >= Maximum)
            return x < Minimum ? 0 : double.NegativeInfinity;
        double count = Math.Floor(x);
        return Math.Min(0, model.Code.LogSurvival(count, p)?.Value ?? LogSum(count, double.PositiveInfinity));
    }

    public override double LogCumulativeDistribution(double x) =>
        model.Properties.HasSurvival || !(x >= Minimum && x < Maximum)
            ? Special.Log1MExp(LogSurvival(x))
            : Math.Min(0, LogSum(double.NegativeInfinity, Math.Floor(x)));

    public override double Hazard(double x) =>
        x > Maximum ? 1 : Math.Min(1, Math.Exp(DensityLn(x) - LogSurvival(x - 1)));

    public override double Quantile(double p) =>
        UnitInterval.Require(p) == 0 ? Minimum
        : p > 0.5 ? InverseSurvival(1 - p)
        : p >= 1 - MassAtInfinity ? Maximum
        : LeastCount(x => LogCumulativeDistribution(x) - Math.Log(p));

    public override double InverseSurvival(double q) =>
        UnitInterval.Require(q) <= MassAtInfinity ? Maximum
        : q >= 0.5 ? Quantile(1 - q)
        : LeastCount(x => Math.Log(q) - LogSurvival(x));

    public override double MassBelow(double x) => Series.Sum(Density, Minimum, x);

    public override double MassBetween(double from, double to) => Series.Sum(Density, from + 1, to);

    private double LogSum(double from, double to) =>
        new CountSum(model.Tails.Mass, [], parameters, DensityLn, (Minimum, Maximum)).Between(from, to).Log;

    private double Expect(Func<double, double> weight) =>
        Math.Abs(MassBelow(Maximum) - 1) <= MissedMass
            ? Series.Sum(x => Density(x) is > 0 and var mass ? mass * weight(x) : 0, Minimum, Maximum)
            : double.NaN;

    // The least count at which a rising function has reached 0: by doubling, then halving.
    private double LeastCount(Func<double, double> excess)
    {
        double below = Minimum - 1;
        double above = Minimum;
        double atAbove;
        while ((atAbove = excess(above)) < -StepRounding)
        {
            if (above > LargestCount)
                return double.PositiveInfinity;
            (below, above) = (above, Math.Min(Maximum, above + (2 * (above - below))));
        }

        for (double middle; (middle = Math.Floor((below + above) / 2)) > below && middle < above; )
        {
            double atMiddle = excess(middle);
            if (atMiddle < -StepRounding)
                below = middle;
            else
                (above, atAbove) = (middle, atMiddle);
        }

        // A sum that is too long to take is NaN.
        return double.IsNaN(atAbove) ? double.NaN : above;
    }
}
