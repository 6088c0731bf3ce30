using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Examples.Plugins;

namespace Continuation.Models.Tests.Plugins;

public class ModelCheckerTests
{
    private static readonly Burr Burr = new();
    private static readonly PluginGev Gev = new();

    [Fact]
    public void The_examples_have_no_findings()
    {
        // <snippet check-plugin>
        Assert.Empty(ModelChecker.Check(new Burr()));
        Assert.Empty(ModelChecker.Check(new Burr(), [20, 0.1, 150], [0.5, 30, 1]));
        // </snippet>
        Assert.Empty(ModelChecker.Check(new LogLogistic()));
        Assert.Empty(ModelChecker.Check(new NormalMixture()));
        Assert.Empty(ModelChecker.Check(new PluginGev()));
    }

    [Fact]
    public void A_missing_constant_is_found() =>
        Finds(
            FindingKind.TotalMass,
            "integrates to 1.001",
            new Formula(new LogLogistic()) { Density = (x, p) => new LogLogistic().LogDensity(x, p) + Math.Log(1.001) }
        );

    [Fact]
    public void A_wrong_survival_function_is_found() =>
        Finds(
            FindingKind.Survival,
            "the density gives",
            new Formula(Burr) { Survival = (x, p) => Real.Log1MExp(Burr.LogSurvival(x, p)!.Value) }
        );

    [Fact]
    public void A_wrong_embedding_is_found()
    {
        Finds(
            FindingKind.Embedding,
            "log density",
            new Formula(Burr) { From = Burr.Simpler with { Embed = p => [p[1], 1, p[0]] } }
        );
        Finds(
            FindingKind.Embedding,
            "ranges",
            new Formula(Burr) { From = Burr.Simpler with { Embed = p => [p[0], -1, p[1]] } }
        );
    }

    [Fact]
    public void A_special_case_that_loses_the_derivative_is_found() =>
        Finds(
            FindingKind.Derivatives,
            "by shape is 0",
            new Formula(Gev)
            {
                Density = (x, p) =>
                    Real.IfPositive(Real.Abs(p[2]), Gev.LogDensity(x, p), Gev.LogDensity(x, [p[0], p[1], 0])),
            }
        );

    [Fact]
    public void Wrong_kinds_are_found()
    {
        const ParameterKind Positive = ParameterKind.Positive,
            Scale = ParameterKind.Scale,
            Location = ParameterKind.Location;
        Finds(
            FindingKind.Kinds,
            "'scale' is declared Positive, but acts as Scale",
            new Formula(Burr, Positive, Positive, Positive)
        );
        Finds(FindingKind.Kinds, "Stretching", new Formula(Burr, Scale, Scale, Scale));
        Finds(FindingKind.Kinds, "Shifting", new Formula(Gev, Location, Scale, Location), [0, 1, 0.2]);
    }

    [Fact]
    public void Faulty_definitions_are_found()
    {
        var plain = new LogLogistic();
        Finds(FindingKind.Definition, "NaN at x = -", new Formula(plain) { Range = null, Survival = null }, [3, 1]);
        Finds(
            FindingKind.Definition,
            "IfPositive",
            new Formula(plain) { Density = (x, p) => x.Value > 0 ? plain.LogDensity(x, p) : 0 }
        );
        Finds(FindingKind.Definition, "neither Simpler nor Start", new Formula(plain) { Begin = null });
        Finds(FindingKind.Definition, "gives 1 values for 2", new Formula(plain) { Begin = _ => [1] });
        Finds(FindingKind.Definition, "Support is empty", new Formula(plain) { Range = _ => (1, 0) });
        Finds(FindingKind.Definition, "LogSurvival is NaN", new Formula(plain) { Survival = (_, _) => double.NaN });
        Finds(FindingKind.Definition, "names 'q'", new Formula(Burr) { From = Burr.Simpler with { Freed = "q" } });
        Finds(FindingKind.Definition, "not to 2", new Formula(Burr) { Edges = [new(Distributions.Weibull, "k", 2)] });
        Finds(FindingKind.Definition, "back to itself", new Circular());
    }

    private static void Finds(FindingKind kind, string words, DistributionModel model, params double[][] at)
    {
        Finding finding = Assert.Single(ModelChecker.Check(model, at));
        Assert.Equal(kind, finding.Kind);
        Assert.Contains(words, finding.Message);
    }

    private sealed class Circular() : Formula(new LogLogistic())
    {
        public override SimplerModel Simpler => new(new Circular(), "shape", p => p.ToArray());
    }
}
