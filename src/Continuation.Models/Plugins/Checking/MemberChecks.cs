using System.Globalization;
using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Numerics;
using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>The checks of one member of a family: its derivatives, total mass, tails and quantiles.</summary>
internal sealed class MemberChecks
{
    // In a tail, a log density changes markedly over this share of a parameter's unit.
    private const double ScaleShare = 0.1;

    // Points keep this many spreads from the ends of the support, so that differences do not step across.
    private const double EndClearance = 0.1;

    // Looser than the other checks, because a difference has fewer digits than a value.
    private const double DerivativeTolerance = 1e-5;

    private readonly CompiledModel model;
    private readonly GuardedModel code;
    private readonly List<(string Name, Func<Real, Real[], Real> Plain, SumFormula Recorded)> formulas = [];

    public MemberChecks(CompiledModel model)
    {
        this.model = model;
        code = model.Code;
        Add(nameof(DistributionModel.LogDensity), code.LogDensity);
        if (model.Properties.HasSurvival)
            Add(nameof(DistributionModel.LogSurvival), (x, p) => code.LogSurvival(x, p) ?? double.NaN);

        void Add(string name, Func<Real, Real[], Real> formula) =>
            formulas.Add(
                (name, formula, SumFormula.Record(1, model.Dimension, 0, (x, p, _) => formula(x[0], p.ToArray())))
            );
    }

    /// <summary>Such as "density integrates to 2".</summary>
    public static string DescribeMass(PluginMember member, double mass, string format) =>
        (member.IsDiscrete ? "probabilities sum to " : "density integrates to ")
        + mass.ToString(format, CultureInfo.InvariantCulture)
        + (member.MassAtInfinity == 0 ? "" : " with the MassAtInfinity");

    public bool HasSupport(double[] parameters) =>
        code.SupportAt(GuardedModel.Constants(parameters)) is var (lower, upper) && lower < upper;

    public IEnumerable<Finding> Check(double[] parameters)
    {
        PluginMember member = PluginMember.Create(model, parameters);
        (double center, double spread) = BulkOf(member);
        Real[] p = GuardedModel.Constants(parameters);
        string place = code.Describe(parameters);
        double clearance = member.IsDiscrete ? 0 : EndClearance * spread;
        double[] points =
        [
            .. ((double[])[-1.1, -0.4, 0.3, 0.9, 2.3])
                .Select(k => member.IsDiscrete ? Math.Round(center + (k * spread)) : center + (k * spread))
                .Where(x => x - clearance >= member.Minimum && x + clearance < member.Maximum),
        ];
        foreach (
            double x in points.Concat(
                TrialValues.Points(member.Minimum, member.Maximum, member.IsDiscrete).Where(x => x < member.Maximum)
            )
        )
        {
            foreach ((string name, _, _) in formulas.Where(formula => double.IsNaN(formula.Plain(x, p).Value)))
                yield return new(
                    FindingKind.Definition,
                    Invariant($"{name} is NaN at x = {x:G6}, {place}, which is inside the Support.")
                );
        }

        double mass = member.TotalMass;
        if (!ModelChecker.Agree(1, mass))
            yield return new(FindingKind.TotalMass, $"The {DescribeMass(member, mass, "G9")} at {place}.");
        foreach (Finding finding in CheckQuantiles(member, p, mass, place))
            yield return finding;
        foreach (double x in points)
        {
            foreach (
                string mismatch in formulas
                    .Select(formula => CompareDerivatives(formula, x, parameters, spread))
                    .OfType<string>()
            )
                yield return new(FindingKind.Derivatives, Invariant($"At x = {x:G6}, {place}, {mismatch}."));
            if (code.LogSurvival(x, p) is not { Value: var logSurvival })
                continue;
            double stated = Math.Exp(logSurvival),
                share = (member.MassBetween(x, member.Maximum) + member.MassAtInfinity) / mass;
            string both = Invariant($"the survival is {stated:G9}, but the density gives {share:G9}");
            if (!ModelChecker.Agree(share, stated))
                yield return new(FindingKind.Survival, Invariant($"At x = {x:G6}, {place}, {both}."));
        }
    }

    private (double Center, double Spread) BulkOf(PluginMember member)
    {
        try
        {
            return member.Bulk;
        }
        catch (InvalidOperationException missing)
        {
            throw code.Fault(missing.Message);
        }
    }

    // The stated quantile must have its probability below it.
    private IEnumerable<Finding> CheckQuantiles(PluginMember member, Real[] p, double mass, string place)
    {
        foreach (double share in (double[])[0.02, 0.3, 0.65, 0.97])
        {
            double probability = share * (1 - member.MassAtInfinity);
            if (code.Quantile(probability, p) is not { } x)
                continue;
            double center = member.Bulk.Center;
            double below = x < center ? member.MassBelow(x) : member.MassBelow(center) + member.MassBetween(center, x);
            string stated = Invariant($"At {place}, QuantileFunction gives {x:G9} for {probability:G6}");
            if (member.IsDiscrete)
                yield return new(FindingKind.Quantile, $"{stated}, but a discrete model's is not used.");
            else if (!double.IsFinite(x) || !ModelChecker.Agree(probability, below / mass))
                yield return new(FindingKind.Quantile, Invariant($"{stated}, which has {below / mass:G9} below it."));
        }
    }

    // Values are differenced for the gradient, and gradients for the Hessian.
    private string? CompareDerivatives(
        (string Name, Func<Real, Real[], Real> Plain, SumFormula Recorded) formula,
        double x,
        double[] at,
        double spread
    )
    {
        int size = at.Length;
        double[] units =
        [
            .. at.Select(
                (value, i) =>
                    code.Kinds[i] switch
                    {
                        ParameterKind.Location => spread,
                        ParameterKind.Scale => Math.Min(value, spread),
                        _ => code.Ranges[i].Slope(value),
                    }
            ),
        ];
        (double[] Gradient, double[] Hessian) Exact(double[] parameters)
        {
            double value = 0;
            double[] gradient = new double[size];
            double[] hessian = new double[size * size];
            formula.Recorded.Accumulate([x], [], [1], parameters, [], ref value, gradient, hessian);
            return (gradient, hessian);
        }

        double[] scales = [.. units.Select(unit => ScaleShare * unit)];
        double[] Differenced(Func<double[], double> f)
        {
            double[] gradient = [.. at.Select(_ => double.NaN)];
            new Differences((p, value) => value[0] = f([.. p]), size, 1).TryDifferentiate(
                at,
                scales,
                [0],
                gradient,
                []
            );
            return gradient;
        }

        double[] ofValue = Differenced(p => formula.Plain(x, GuardedModel.Constants(p)).Value);
        double[][] ofSlopes = [.. Enumerable.Range(0, size).Select(j => Differenced(p => Exact(p).Gradient[j]))];
        (double[] slopes, double[] curvatures) = Exact(at);
        for (int i = 0; i < size; i++)
        {
            for (int j = -1; j < size; j++)
            {
                double exact = j < 0 ? slopes[i] : curvatures[(i * size) + j],
                    unit = units[i] * (j < 0 ? 1 : units[j]);
                double difference = j < 0 ? ofValue[i] : ofSlopes[j][i];
                string by = code.Model.Parameters[i].Name + (j < 0 ? "" : $" and {code.Model.Parameters[j].Name}");
                if (!ModelChecker.Agree(exact * unit, difference * unit, DerivativeTolerance))
                    return Invariant(
                        $"the derivative of {formula.Name} by {by} is {exact:G9}, but differences give {difference:G9}"
                    );
            }
        }

        return null;
    }
}
