using Continuation.Differentiation;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>A model that a plugin grows from.</summary>
/// <param name="Augmentation">The step, in the search's terms.</param>
/// <param name="Freed">The parameter that it sets free, or the first of several.</param>
/// <param name="Heading">1 or −1 if the model is the limit as that parameter rises or falls; otherwise 0.</param>
/// <param name="Map">The plugin's parameters at the model's, with NaN for any that are not known.</param>
internal sealed record Origin(Augmentation Augmentation, int Freed, int Heading, Func<double[], double[]> Map);

/// <summary>A plugin's simpler models, limit models and edges, checked and put in the search's terms.</summary>
internal sealed class RelatedModels
{
    // A map that puts a shape this many e-folds out, at about 8,000, means its limit.
    private const double LimitDepth = 9;

    // So far out, a formula is its limit to about 1e-6 and has not yet lost that much to rounding.
    private const double TrialDepth = 14;

    /// <summary>How closely the log density there must be the limit's.</summary>
    public const double SameDensity = 1e-4;

    private readonly GuardedModel code;
    private readonly List<Origin> origins = [];
    private readonly Dictionary<(int Coordinate, int Heading), Boundary> limits = [];
    private readonly Boundary? lowerEdge;
    private readonly Boundary? upperEdge;

    public RelatedModels(GuardedModel code, ModelProperties properties)
    {
        this.code = code;
        DistributionModel model = code.Model;
        Simpler = code.Call(nameof(model.Simpler), model, static m => m.SimplerModels.ToArray());
        if (Simpler.Count == 0 && code.Start(new(Sample.FromValues([0.1, 0.2, 0.3, 0.5, 0.9]), Frame.Identity)) is null)
            throw code.Fault("it overrides neither Simpler nor Start, so a fit has nowhere to begin.");
        foreach (LimitModel limit in code.Call(nameof(model.Limits), model, static m => m.Limits.ToArray()))
            AddLimit(limit?.Model is null ? throw code.Fault("one of its Limits has no model.") : limit);
        for (int i = Simpler.Count - 1; i >= 0; i--)
            AddSimpler(
                Simpler[i] is { Model: not null, Embed: not null }
                    ? Simpler[i]
                    : throw code.Fault("its Simpler needs a model and a map.")
            );
        lowerEdge = properties.LowerMoves ? EndpointEdgeModel.Find(code, -1) : null;
        upperEdge = properties.UpperMoves ? EndpointEdgeModel.Find(code, 1) : null;
        GrowsFrom = [.. origins.Select(origin => origin.Augmentation)];
        Boundaries = [.. limits.Values, .. ((Boundary?[])[lowerEdge, upperEdge]).OfType<Boundary>()];
    }

    public IReadOnlyList<SimplerModel> Simpler { get; }

    public IReadOnlyList<Origin> Origins => origins;

    public IReadOnlyList<Augmentation> GrowsFrom { get; }

    public IReadOnlyList<Boundary> Boundaries { get; }

    public Boundary? LimitOf(int coordinate, int heading) => limits.GetValueOrDefault((coordinate, heading));

    /// <summary>The edge on which the lower (−1) or upper (1) end of the support sits on an observation.</summary>
    public Boundary? EdgeAt(int side) => side < 0 ? lowerEdge : upperEdge;

    /// <summary>
    /// A copy of some parameters, with one so far towards its limit that the formula can stand for that. Any that is
    /// NaN gets an ordinary value, which changes the density unless it has no effect there.
    /// </summary>
    public double[] NearLimit(double[] parameters, int index, int heading) =>
        With(
            [
                .. parameters.Zip(TrialValues.Parameters(code.Model).First(), (own, any) =>
                    double.IsNaN(own) ? any : own
                ),
            ],
            index,
            code.Kinds[index] is ParameterKind.Real or ParameterKind.Location
                ? heading * Math.Exp(TrialDepth)
                : ValueAt(index, heading * TrialDepth)
        );

    private static double[] With(double[] parameters, int index, double value) =>
        [.. parameters[..index], value, .. parameters[(index + 1)..]];

    private double ValueAt(int index, double coordinate) => code.Ranges[index].ToValue(coordinate);

    private int IndexOf(string name, string member)
    {
        string[] names = [.. code.Model.Parameters.Select(parameter => parameter.Name)];
        int index = Array.IndexOf(names, name);
        return index >= 0
            ? index
            : throw code.Fault($"its {member} names '{name}', but the parameters are {string.Join(", ", names)}.");
    }

    private void AddSimpler(SimplerModel simpler)
    {
        int[] freed =
        [
            .. simpler
                .AlsoFreed.Prepend(simpler.Freed)
                .Select(name => IndexOf(name, nameof(DistributionModel.Simpler)))
                .Distinct(),
        ];
        double[] Embed(double[] parameters) => code.Embed(simpler.Embed, parameters);
        double[] trial = Embed(TrialValues.Parameters(simpler.Model).First());
        int heading = HeadingOf(freed[0], trial[freed[0]]);
        if (heading != 0)
        {
            origins.RemoveAll(origin => (origin.Freed, origin.Heading) == (freed[0], heading));
            limits[(freed[0], heading)] = LimitBoundary(simpler.Model, freed[0], heading, Embed) with
            {
                Undetermined = [.. code.Model.Parameters.Where((_, i) => double.IsNaN(trial[i])).Select(p => p.Name)],
            };
        }

        // From a limit the first parameter alone leads inwards, and the others follow.
        var step = new Augmentation(simpler.Model) { FreedCount = heading == 0 ? freed.Length : 1 };
        origins.Insert(
            0,
            new(step, freed[0], heading, parameters => code.Embed(simpler.Beside ?? simpler.Embed, parameters))
        );
    }

    private int HeadingOf(int index, double value)
    {
        double coordinate = code.Ranges[index].ToCoordinate(value);
        double depth = code.Kinds[index] is ParameterKind.Real or ParameterKind.Location
            ? Math.Asinh(coordinate)
            : coordinate;
        return Math.Abs(depth) > LimitDepth ? Math.Sign(depth) : 0;
    }

    private void AddLimit(LimitModel limit)
    {
        int index = IndexOf(limit.Parameter, nameof(DistributionModel.Limits));
        double least = ValueAt(index, double.NegativeInfinity);
        double greatest = ValueAt(index, double.PositiveInfinity);
        if (limit.TendsTo != least && limit.TendsTo != greatest)
            throw code.Fault(
                Invariant($"'{limit.Parameter}' can tend to {least} or {greatest}, not to {limit.TendsTo}.")
            );
        int heading = limit.TendsTo == least ? -1 : 1;
        int[] matches =
        [
            .. code.Model.Parameters.Select((parameter, i) => i == index ? -1 : Match(parameter, limit.Model)),
        ];
        double[] Map(double[] parameters) => [.. matches.Select(match => match < 0 ? double.NaN : parameters[match])];
        Boundary boundary = LimitBoundary(limit.Model, index, heading, Map);
        if (!limits.TryAdd((index, heading), boundary))
            throw code.Fault($"it has two Limits where {boundary.Where}.");
        origins.Add(new(new(limit.Model), index, heading, Map));
    }

    // The other model's parameter of the same name and kind, or else its only one of that kind; or −1.
    private static int Match(Parameter parameter, ILikelihoodModel other)
    {
        int[] alike =
        [
            .. Enumerable.Range(0, other.Parameters.Count).Where(i => other.Parameters[i].Kind == parameter.Kind),
        ];
        return alike.FirstOrDefault(i => other.Parameters[i].Name == parameter.Name, alike is [int only] ? only : -1);
    }

    private Boundary LimitBoundary(ILikelihoodModel model, int index, int heading, Func<double[], double[]> map)
    {
        double end = ValueAt(index, heading * double.PositiveInfinity);
        string where =
            double.IsFinite(end) ? Invariant($"{end}")
            : end > 0 ? "infinite"
            : "minus infinity";

        // Tried on first use, since a limit model that leads back to this one must not be compiled from within it.
        var isExact = new Lazy<bool>(() =>
            TrialValues.Parameters(model).All(p => HasSameDensity(model, p, map(p), index, heading))
        );
        double[] unknown = [.. code.Kinds.Select(_ => double.NaN)];
        return new(model, $"{code.Model.Parameters[index].Name} is {where}")
        {
            ParentParameters = p => With(isExact.Value ? map(p.ToArray()) : unknown, index, end),
        };
    }

    private bool HasSameDensity(ILikelihoodModel model, double[] theirs, double[] ours, int index, int heading)
    {
        Real[] p = GuardedModel.Constants(NearLimit(ours, index, heading));
        try
        {
            Distribution limit = model.CreateDistribution(theirs);
            return ((double[])[0.2, 0.7])
                .Select(share => limit.Quantile(share * (1 - limit.MassAtInfinity)))
                .All(x => Math.Abs(code.LogDensity(x, p).Value - limit.DensityLn(x)) < SameDensity);
        }
        catch (ArgumentException)
        {
            // The limit model has no member there, which says nothing against the map.
            return !With(ours, index, 0).Any(double.IsNaN);
        }
    }
}
