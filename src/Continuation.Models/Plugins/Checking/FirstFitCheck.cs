using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>
/// The check before a model's first fit, for slips that would make every result nonsense. A correct model may be
/// undefined or hard to integrate at some parameters, so only a gross mistake that shows at every set counts.
/// </summary>
internal static class FirstFitCheck
{
    // Far above the error of the quadrature, and below that of a forgotten constant such as 2 or √(2π).
    private const double Gross = 0.02;

    /// <summary>The mistake, or null. A correct model usually costs one integral.</summary>
    public static Finding? FindMistake(CompiledModel model)
    {
        Finding? first = null;
        foreach (double[] parameters in TrialValues.Parameters(model.Code.Model))
        {
            try
            {
                if (Check(model, parameters) is not { } finding)
                    return null;
                first ??= finding;
            }
            catch (Exception thrown) when (thrown is PluginException or ArgumentException or InvalidOperationException)
            {
                // The family has no member here, which says nothing about the members that it has.
            }
        }

        return first;
    }

    private static Finding? Check(CompiledModel model, double[] parameters)
    {
        PluginMember member = PluginMember.Create(model, parameters);
        (double center, double spread) = member.Bulk;
        string place = model.Code.Describe(parameters);
        double mass = member.TotalMass;
        Finding? wrongMass =
            Math.Abs(mass - 1) > Gross
                ? new(
                    FindingKind.TotalMass,
                    $"its {MemberChecks.DescribeMass(member, mass, "G6")} at {place}. LogDensity must be the "
                        + "log of the density, with all its constants."
                        + (member.IsDiscrete ? "" : " A model of counts says so with IsDiscrete.")
                )
                : null;
        if (
            !model.Properties.HasSurvival
            || (model.Properties.HasMassAtInfinity && wrongMass is not null)
            || mass > 1 + Gross
        )
            return wrongMass;

        // The whole integral can miss a narrow peak far away, but one across the bulk cannot.
        double from = member.IsDiscrete ? center - 1 : center;
        double to = member.IsDiscrete ? center : center + Math.Min(spread, (member.Maximum - center) / 2);
        double fall = member.Survival(from) - member.Survival(to);
        double share = member.MassBetween(from, to);
        if (!(Math.Abs(fall - share) > Gross * share))
            return null;
        return wrongMass
            ?? new(
                FindingKind.Survival,
                Invariant($"from x = {from:G6} to {to:G6} at {place}, its survival falls by ")
                    + Invariant(
                        $"{fall:G6}, but its density integrates to {share:G6}. LogSurvival must be log P(X > x)."
                    )
            );
    }
}
