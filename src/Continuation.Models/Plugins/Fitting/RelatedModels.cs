using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>A plugin's simpler model and limit models, checked and put in the search's terms.</summary>
internal sealed class RelatedModels
{
    private readonly Dictionary<(int Coordinate, int Heading), Boundary> limits = [];

    public RelatedModels(GuardedModel code)
    {
        DistributionModel model = code.Model;
        Simpler = code.Call(nameof(model.Simpler), model, static m => m.Simpler);
        if (Simpler is not null)
        {
            if (Simpler.Model is null || Simpler.Embed is null)
                throw code.Fault("its Simpler needs a model and a map.");
            Freed = IndexOf(code, Simpler.Freed, nameof(model.Simpler));
            GrowsFrom = [new(Simpler.Model)];
            code.Embed(Simpler.Embed, TrialValues.Parameters(Simpler.Model).First());
        }
        else if (code.Start(new(Sample.FromValues([0.1, 0.2, 0.3, 0.5, 0.9]), Frame.Identity)) is null)
        {
            throw code.Fault("it overrides neither Simpler nor Start, so a fit has nowhere to begin.");
        }

        foreach (LimitModel limit in code.Call(nameof(model.Limits), model, static m => m.Limits.ToArray()))
            AddLimit(code, limit?.Model is null ? throw code.Fault("one of its Limits has no model.") : limit);
        Boundaries = [.. limits.Values];
    }

    public SimplerModel? Simpler { get; }

    public int Freed { get; } = -1;

    public IReadOnlyList<Augmentation> GrowsFrom { get; } = [];

    public IReadOnlyList<Boundary> Boundaries { get; }

    public Boundary? LimitOf(int coordinate, int heading) => limits.GetValueOrDefault((coordinate, heading));

    private static int IndexOf(GuardedModel code, string name, string member)
    {
        string[] names = [.. code.Model.Parameters.Select(parameter => parameter.Name)];
        int index = Array.IndexOf(names, name);
        return index >= 0
            ? index
            : throw code.Fault($"its {member} names '{name}', but the parameters are {string.Join(", ", names)}.");
    }

    private void AddLimit(GuardedModel code, LimitModel limit)
    {
        int index = IndexOf(code, limit.Parameter, nameof(DistributionModel.Limits));
        double least = WorkingCoordinates.ToParameter(double.NegativeInfinity, code.Kinds[index]).Value;
        double greatest = WorkingCoordinates.ToParameter(double.PositiveInfinity, code.Kinds[index]).Value;
        if (limit.TendsTo != least && limit.TendsTo != greatest)
            throw code.Fault(
                Invariant($"'{limit.Parameter}' can tend to {least} or {greatest}, not to {limit.TendsTo}.")
            );
        string end =
            double.IsFinite(limit.TendsTo) ? Invariant($"{limit.TendsTo}")
            : limit.TendsTo > 0 ? "infinite"
            : "minus infinity";
        if (!limits.TryAdd((index, limit.TendsTo == least ? -1 : 1), new(limit.Model, $"{limit.Parameter} is {end}")))
            throw code.Fault($"it has two Limits where {limit.Parameter} is {end}.");
    }
}
