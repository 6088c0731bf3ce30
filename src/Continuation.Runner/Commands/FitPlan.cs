using Continuation.Likelihood;
using Continuation.Runner.Input;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>What to do with each group.</summary>
internal sealed record FitPlan(IReadOnlyList<ILikelihoodModel> Models, bool SkipsUnsuited, IReadOnlyDictionary<string, double> Fixed)
{
    public GroupFits Apply(DataGroup group, CancellationToken cancellation)
    {
        if (group.Error is { } error)
            return new(group.Name, null, SkipsUnsuited ? [new(null) { Error = error }] : [.. Models.Select(m => new ModelFit(m) { Error = error })]);
        Sample sample = group.ToSample();
        var options = new FitOptions { Fixed = Fixed, Cancellation = cancellation };
        List<ModelFit> fits = [];
        foreach (ILikelihoodModel model in Models)
        {
            if (model.WhyUnsuited(sample, options) is not { } reason)
                fits.Add(new(model) { Result = model.Fit(sample, options) });
            else if (!SkipsUnsuited)
                fits.Add(new(model) { Error = reason });
        }

        return new(group.Name, sample, fits);
    }
}
