using Continuation.Differentiation;
using Continuation.Likelihood;
using static System.FormattableString;

namespace Continuation.Models.Plugins;

/// <summary>
/// Finds mistakes in a <see cref="DistributionModel"/>. Call it from a test, and assert that it finds none.
/// </summary>
public static class ModelChecker
{
    // Well above the error of the quadrature that the formulas are compared with.
    private const double Tolerance = 1e-6;

    /// <summary>Checks a model, and gives the first mistake of each kind.</summary>
    /// <param name="model">The model.</param>
    /// <param name="parameterSets">Where to check it, in place of six ordinary sets of parameters.</param>
    /// <exception cref="ArgumentException">A set has the wrong length, or a value outside its range.</exception>
    public static IReadOnlyList<Finding> Check(DistributionModel model, params double[][] parameterSets)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(parameterSets);
        List<Finding> findings = [];
        try
        {
            Declarations.CheckFamily(model);
            foreach (double[] parameters in parameterSets)
                model.Create(parameters);
            CompiledModel compiled = model.Compiled;
            var members = new MemberChecks(compiled);
            findings.AddRange(CheckKinds(compiled));
            foreach (
                double[] parameters in parameterSets.Length > 0
                    ? parameterSets
                    : TrialValues.Parameters(model).Where(members.HasSupport)
            )
                findings.AddRange(members.Check(parameters));
            foreach (SimplerModel simpler in compiled.RelatedModels.Simpler)
                findings.AddRange(
                    TrialValues.Parameters(simpler.Model).SelectMany(p => CheckEmbedding(compiled, members, simpler, p))
                );
        }
        catch (PluginException fault)
        {
            findings.Add(new(FindingKind.Definition, fault.Message));
        }

        return [.. findings.DistinctBy(finding => finding.Kind).OrderBy(finding => finding.Kind)];
    }

    internal static bool Agree(double a, double b, double tolerance = Tolerance) =>
        Math.Abs(a - b) <= tolerance * (1 + Math.Abs(a));

    private static IEnumerable<Finding> CheckKinds(CompiledModel model)
    {
        // Counts have no units or origin, so their kinds give only the ranges.
        if (model.Properties.IsDiscrete)
            yield break;
        ParameterKind[] kinds = model.Code.Kinds;
        if (kinds.Contains(ParameterKind.Location) && !model.Properties.Shifts)
            yield return new(
                FindingKind.Kinds,
                "Shifting x and every Location together changes the density or the support."
            );
        if (model.Properties.Stretches)
            yield break;
        for (int i = 0; i < kinds.Length; i++)
        {
            string name = model.Code.Model.Parameters[i].Name;
            ParameterKind[] sameRange = kinds[i] is ParameterKind.Positive or ParameterKind.Scale
                ? [ParameterKind.Positive, ParameterKind.Scale]
                : [ParameterKind.Real, ParameterKind.Location, ParameterKind.LogScale];
            foreach (ParameterKind other in sameRange)
            {
                if (model.Properties.StretchesWith([.. kinds[..i], other, .. kinds[(i + 1)..]]))
                    yield return new(FindingKind.Kinds, $"'{name}' is declared {kinds[i]}, but acts as {other}.");
            }
        }

        if (kinds.Any(WorkingCoordinates.IsWidth))
            yield return new(
                FindingKind.Kinds,
                "Stretching x and every Location, Scale and LogScale together changes the distribution."
            );
    }

    private static IEnumerable<Finding> CheckEmbedding(
        CompiledModel model,
        MemberChecks members,
        SimplerModel simpler,
        double[] source
    )
    {
        double[] parameters = model.Code.Embed(simpler.Embed, source);
        string place = Invariant(
            $"{simpler.Model.Name}({string.Join(", ", source.Select(value => Invariant($"{value:G6}")))})"
        );
        place += $" is mapped to {model.Code.Describe(parameters)}";
        Origin origin = model.RelatedModels.Origins.First(candidate => candidate.Augmentation.Simpler == simpler.Model);
        if (origin.Heading != 0 && !model.Code.Model.Parameters[origin.Freed].Allows(parameters[origin.Freed]))
            parameters = model.RelatedModels.NearLimit(parameters, origin.Freed, origin.Heading);
        if (parameters.Where((value, i) => !model.Code.Model.Parameters[i].Allows(value)).Any())
            return [new(FindingKind.Embedding, $"{place}, which is outside the parameters' ranges.")];
        Distribution expected = simpler.Model.CreateDistribution(source);
        Real[] p = GuardedModel.Constants(parameters);
        foreach (
            double x in ((double[])[0.05, 0.3, 0.6, 0.95]).Select(share =>
                expected.Quantile(share * (1 - expected.MassAtInfinity))
            )
        )
        {
            double actual = model.Code.LogDensity(x, p).Value,
                wanted = expected.DensityLn(x);
            if (!Agree(wanted, actual, origin.Heading == 0 ? Tolerance : RelatedModels.SameDensity))
                return
                [
                    new(
                        FindingKind.Embedding,
                        Invariant($"{place}: log density at {x:G6} is {actual:G9}, not {wanted:G9}.")
                    ),
                ];
        }

        // Every path starts here, and this is where a formula is likeliest to have a special case.
        return origin.Heading == 0 ? members.Check(parameters) : [];
    }
}
