using System.Text.Json;
using Continuation.Likelihood;

namespace Continuation.Runner;

/// <summary>Words and small look-ups that several commands share.</summary>
internal static class Words
{
    /// <summary>The parameter that a mass at zero adds to a model.</summary>
    public const string ZeroShare = "zeroShare";

    /// <summary>" by L-moments" or the like; nothing for maximum likelihood.</summary>
    public static string By(Estimator estimator) =>
        estimator == Estimator.MaximumLikelihood ? "" : $" by {estimator.Description}";

    public static string Name(this Outcome outcome) =>
        outcome switch
        {
            Outcome.Interior => "interior",
            Outcome.Boundary => "boundary",
            Outcome.Corner => "corner",
            Outcome.None => "none",
            _ => "failed",
        };

    public static string Kebab(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>
    /// Such as "location = 3.5, scale = 0.2", with enough digits for a location to resolve the scale.
    /// </summary>
    public static string List(ParameterValues values) =>
        string.Join(", ", values.Definitions.Select(parameter => $"{parameter.Name} = {Number(values, parameter)}"));

    public static string Number(ParameterValues values, Parameter parameter)
    {
        Parameter? scale =
            parameter.Kind == ParameterKind.Location
                ? values.Definitions.FirstOrDefault(p => p.Kind == ParameterKind.Scale)
                : null;
        return NumberText.Number(values[parameter.Name], scale is null ? null : values[scale.Name]);
    }

    /// <summary>An interval's two limits as cells of a table.</summary>
    public static string[] Limits(ConfidenceInterval? interval, double? resolution)
    {
        string Cell(double? limit, LimitKind kind) =>
            kind is LimitKind.Edge or LimitKind.NeverDrops ? "open" : NumberText.Number(limit, resolution);
        return interval is null
            ? ["", ""]
            : [Cell(interval.Lower, interval.LowerKind), Cell(interval.Upper, interval.UpperKind)];
    }

    /// <summary>Each reason once, after the names that it concerns.</summary>
    public static IEnumerable<string> ByReason(IEnumerable<(string Name, string? Reason)> entries) =>
        entries
            .Where(entry => entry.Reason is not null)
            .GroupBy(entry => entry.Reason, entry => entry.Name)
            .Select(names => $"{string.Join(", ", names.Distinct())}: {names.Key}");

    public static string? FirstFailure(IEnumerable<ConfidenceInterval?> intervals) =>
        intervals
            .FirstOrDefault(interval => interval is { LowerKind: LimitKind.Failed } or { UpperKind: LimitKind.Failed })
            ?.Reason;

    /// <summary>Whether it is a test in which no unit failed, which has limits but no estimate.</summary>
    public static bool HasNoFailure(this FitResult fit) => double.IsInfinity(fit.Sample.LowerEndpointLimit);

    public static double? Find(this IReadOnlyDictionary<string, double> values, string name) =>
        values.TryGetValue(name, out double value) ? value : null;

    /// <summary>The models, and then every model that an estimate of theirs can belong to.</summary>
    public static List<ILikelihoodModel> Forms(IEnumerable<ILikelihoodModel> models)
    {
        List<ILikelihoodModel> forms = [.. models];
        for (int i = 0; i < forms.Count; i++)
        {
            foreach (Boundary boundary in forms[i].Boundaries)
            {
                if (!forms.Exists(boundary.Model.IsSameAs))
                    forms.Add(boundary.Model);
            }
        }

        return forms;
    }

    /// <summary>
    /// The parameters that can be fixed or profiled: the model's own, then those of its fixable conventions.
    /// </summary>
    public static IEnumerable<string> FixableNames(this ILikelihoodModel model) =>
        model
            .Parameters.Concat(
                model
                    .Conventions.Where(convention => convention.IsFixable)
                    .SelectMany(convention => convention.Parameters)
            )
            .Select(parameter => parameter.Name)
            .Distinct();
}
