using Continuation.Likelihood;
using Continuation.Runner.Input;

namespace Continuation.Runner.Output;

/// <summary>Words and small look-ups that several commands share.</summary>
internal static class Words
{
    public static string Name(this Outcome outcome) => outcome switch
    {
        Outcome.Interior => "interior",
        Outcome.Boundary => "boundary",
        Outcome.Corner => "corner",
        Outcome.None => "none",
        _ => "failed",
    };

    /// <summary>Such as "'hours' in group 'A' (20 units, 3 right-censored)".</summary>
    public static string Describe(string column, string? group, Sample? sample)
    {
        string name = Report.Quote(column) + (group is null ? "" : $" in group '{group}'");
        if (sample is null)
            return name;
        static string Part(ObservationGroup part, string side) => part.Length == 0 ? "" : $", {part.Units:N0} {side}-censored";
        return $"{name} ({Report.Counted(sample.Count, sample.IsCensored ? "unit" : "value")}" +
            $"{Part(sample.RightCensored, "right")}{Part(sample.LeftCensored, "left")}{Part(sample.IntervalCensored, "interval")})";
    }

    /// <summary>Such as "location = 3.5, scale = 0.2", with enough digits for a location to resolve the scale.</summary>
    public static string List(ParameterValues values) =>
        string.Join(", ", values.Definitions.Select(parameter => $"{parameter.Name} = {Number(values, parameter)}"));

    public static string Number(ParameterValues values, Parameter parameter)
    {
        Parameter? scale = parameter.Kind == ParameterKind.Location ? values.Definitions.FirstOrDefault(p => p.Kind == ParameterKind.Scale) : null;
        return Page.Number(values[parameter.Name], scale is null ? null : values[scale.Name]);
    }

    public static double? Find(this IReadOnlyDictionary<string, double> values, string name) =>
        values.TryGetValue(name, out double value) ? value : null;

    /// <summary>The models, and then every model that an estimate of theirs can belong to.</summary>
    public static List<ILikelihoodModel> Forms(IEnumerable<ILikelihoodModel> models)
    {
        List<ILikelihoodModel> forms = [.. models];
        for (int i = 0; i < forms.Count; i++)
            forms.AddRange([.. forms[i].Boundaries.Select(boundary => boundary.Model).Except(forms)]);
        return forms;
    }
}
