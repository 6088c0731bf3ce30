using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Numerics;

namespace Continuation.Models.Plugins;

/// <summary>
/// One member of a continuous <see cref="DistributionModel"/>. Its formulas see x in its own frame.
/// </summary>
internal sealed class ContinuousMember : PluginMember
{
    // The logs between which a probability is a subnormal number.
    private const double LogOfLeastSubnormal = -746;
    private const double LogOfLeastNormal = -708;

    // The mode is first sought at t = sinh(k/64) for |k| ≤ 460. That ends at |t| = 661, before eᵗ overflows.
    private const double GridDensity = 64;
    private const int GridReach = 460;

    // A double has no more binary digits to gain.
    private const int MostHalvings = 52;

    // The bulk ends where the log density has fallen by this much: two deviations of a normal.
    private const double BulkDrop = 2;

    // The error allowed in each panel, and the mass of one that ends the integral: both far below the checks'
    // tolerance.
    private const double PanelTolerance = 1e-10;
    private const double NegligibleMass = 1e-12;

    // An empty panel ends nothing until the panels are thousands of spreads wide, since a second peak may follow.
    private const int FewestPanels = 16;

    // Bounds the work on a tail that never thins out.
    private const int MostPanels = 300;

    // Below this the digits that 1 − q loses matter more than the speed of a quantile function.
    private const double SmallTail = 1e-3;

    private readonly CompiledModel model;
    private readonly Frame frame;
    private readonly double[] parameters;
    private readonly Real[] standard;
    private readonly double lower;
    private readonly double upper;
    private readonly Lazy<(double Center, double Spread)> bulk;

    public ContinuousMember(CompiledModel model, ReadOnlySpan<double> parameters)
    {
        this.model = model;
        this.parameters = parameters.ToArray();
        ParameterKind[] kinds = model.Code.Kinds;
        int location = Array.IndexOf(kinds, ParameterKind.Location),
            width = Array.FindIndex(kinds, WorkingCoordinates.IsWidth);
        double unit =
            width < 0 ? 1
            : kinds[width] == ParameterKind.Scale ? parameters[width]
            : Math.Exp(parameters[width]);
        frame = model.Properties.Permit(location < 0 ? 0 : parameters[location], unit);
        standard = GuardedModel.Constants(model.Code.InFrame(frame, this.parameters));
        (lower, upper) = model.Code.SupportAt(standard);
        if (!(lower < upper))
            throw new ArgumentException(
                $"The support is empty at {model.Code.Describe(this.parameters)}.",
                nameof(parameters)
            );
        bulk = new(FindBulk);
    }

    public override double Minimum => frame.ToData(lower, ParameterKind.Location);

    public override double Maximum => frame.ToData(upper, ParameterKind.Location);

    public override double MassAtInfinity =>
        model.Properties.HasMassAtInfinity ? model.Code.MassAtInfinity(standard) : 0;

    public override (double Center, double Spread) Bulk => bulk.Value;

    public override double DensityLn(double x) =>
        double.IsNaN(x) ? x : Height(frame.FromData(x, ParameterKind.Location)) - Math.Log(frame.Unit);

    public override double LogSurvival(double x)
    {
        if (!model.Properties.HasSurvival || double.IsNaN(x))
            return base.LogSurvival(x);
        double z = frame.FromData(x, ParameterKind.Location);
        if (z <= lower || z >= upper)
            return z <= lower ? 0 : double.NegativeInfinity;
        double value = model.Code.LogSurvival(z, standard)?.Value ?? double.NaN;

        // A formula that passes through the probability itself loses digits among the subnormal numbers, and then
        // underflows.
        bool underflows =
            value is double.NegativeInfinity or (> LogOfLeastSubnormal and < LogOfLeastNormal)
            && double.IsFinite(Height(z));
        return underflows || double.IsNaN(value) ? base.LogSurvival(x) : Math.Min(value, 0);
    }

    public override double Quantile(double p) => StatedQuantile(p) ?? base.Quantile(p);

    public override double InverseSurvival(double q) =>
        (q > SmallTail ? StatedQuantile(1 - q) : null) ?? base.InverseSurvival(q);

    public override double MassBelow(double x) => Integrate(x, Minimum);

    public override double MassBetween(double from, double to) => Integrate(from, to);

    private double? StatedQuantile(double p) =>
        p > 0 && p < 1 - MassAtInfinity && model.Code.Quantile(p, standard) is { } z
            ? frame.ToData(z, ParameterKind.Location)
            : null;

    // Panels double in width away from the start, and halve again towards a finite end.
    private double Integrate(double from, double end)
    {
        double total = 0,
            heading = Math.Sign(end - from),
            width = Bulk.Spread / 4;
        for (int panel = 0; panel < MostPanels; panel++, width *= 2)
        {
            double to = from + (heading * Math.Min(width, Math.Abs(end - from) / 2));
            if (to == from || to == end || !double.IsFinite(to))
                break;
            double piece = GaussLegendre.IntegrateAdaptively(
                x => x == end ? 0 : Density(x),
                from,
                to,
                PanelTolerance,
                1
            );
            total += piece;
            from = to;
            if (panel > FewestPanels && piece < NegligibleMass)
                break;
        }

        return total;
    }

    // A formula's terms overflow and cancel to NaN far out in a tail or on an end, where the density is 0.
    private double Height(double z) =>
        z >= lower && z <= upper && model.Code.LogDensity(z, standard).Value is var value && !double.IsNaN(value)
            ? value
            : double.NegativeInfinity;

    // The mode of the variable that maps the support onto the whole line, where no endpoint is singular, and its width
    // there.
    private (double Center, double Spread) FindBulk()
    {
        double At(double t) => TrialValues.Spread(t, lower, upper);
        double Mass(double t) =>
            Height(At(t)) + Math.Log(At(t + 0.5) - At(t - 0.5)) is var mass && double.IsFinite(mass)
                ? mass
                : double.NegativeInfinity;
        double best = Enumerable
                .Range(-GridReach, (2 * GridReach) + 1)
                .Select(k => Math.Sinh(k / GridDensity))
                .MaxBy(Mass),
            peak = Mass(best);
        if (!double.IsFinite(peak))
            throw NowhereFinite(model.Code, parameters);
        double reach = Math.Sqrt(1 + (best * best)) / GridDensity;
        for (int i = 0; i < MostHalvings; i++, reach /= 2)
        {
            foreach (double t in (ReadOnlySpan<double>)[best - reach, best + reach])
                (best, peak) = Mass(t) is var mass && mass > peak ? (t, mass) : (best, peak);
        }

        double half = 1;
        for (int i = 0; i < MostHalvings && Math.Min(Mass(best - half), Mass(best + half)) < peak - BulkDrop; i++)
            half /= 2;
        return (frame.ToData(At(best), ParameterKind.Location), frame.Unit * (At(best + half) - At(best - half)) / 2);
    }
}
