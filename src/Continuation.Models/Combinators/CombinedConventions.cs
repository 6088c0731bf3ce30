using Continuation.Likelihood;

namespace Continuation.Models;

/// <summary>A combination as others write its components.</summary>
internal static class CombinedConventions
{
    /// <summary>The combination's own parameters, and then its component's in each of its conventions.</summary>
    public static List<Convention> Of(Parameter[] own, Component only) =>
        [.. only.Model.Conventions.Where(way => Fits(own, way)).Select(way => Join(own, (only, way)))];

    /// <summary>The same for each package that has both components.</summary>
    public static List<Convention> Of(Parameter[] own, Component first, Component second) =>
        [
            .. from one in first.Model.Conventions
            from other in second.Model.Conventions
            where one == other || (!first.Model.IsSameAs(second.Model) && Bare(one) == Bare(other))
            select Join(own, (first, one), (second, other)),
        ];

    private static bool Fits(Parameter[] own, Convention way) =>
        !way.Parameters.Any(theirs => Array.Exists(own, ours => ours.Name == theirs.Name));

    // What two conventions must share to be written as one.
    private static Convention Bare(Convention way) => way with { Parameters = [], Convert = null!, Function = null };

    private static Convention Join(Parameter[] own, params (Component Part, Convention Way)[] parts)
    {
        double[]? Convert(ReadOnlySpan<double> p)
        {
            List<double> values = [.. p[..own.Length]];
            foreach ((Component part, Convention way) in parts)
            {
                if (way.Convert(part.Own(p)) is not { } converted)
                    return null;
                values.AddRange(converted);
            }

            return [.. values];
        }

        string functions = string.Join(", ", parts.Select(entry => entry.Way.Function).OfType<string>().Distinct());
        return parts[0].Way with
        {
            Parameters = [.. own, .. parts.SelectMany(entry => entry.Part.Named(entry.Way.Parameters))],
            Convert = Convert,
            Function = functions.Length > 0 ? functions : null,
            IsFixable = parts.Length == 1 && parts[0].Way.IsFixable,
        };
    }
}
