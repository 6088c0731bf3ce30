using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Comparison;
using Continuation.Models.Families;
using Continuation.Models.Plugins;
using Examples.Plugins;

namespace Continuation.Models.Tests.Comparison;

public class ModelIdentityTests
{
    private static readonly Sample Lives = Sample.FromValues([3.1, 4.7, 5.2, 6, 6.9, 7.7, 8.4, 9.9, 12.5, 16, 23.8]);

    [Fact]
    public void Two_instances_are_one_model_if_name_type_and_parameters_agree()
    {
        Parameter scale = new("scale", ParameterKind.Scale);

        Assert.True(new Burr().IsSameAs(new Burr()));
        Assert.True(new Named("a", scale).IsSameAs(new Named("a", scale with { })));
        Assert.False(new Named("a", scale).IsSameAs(new Named("b", scale)));
        Assert.False(new Named("a", scale).IsSameAs(new Named("a", scale with { Kind = ParameterKind.Positive })));
        Assert.False(new Named("a", scale).IsSameAs(new Named("a", scale, scale with { Name = "other" })));
        Assert.False(new Burr().IsSameAs(new Named("burr", [.. new Burr().Parameters])));
    }

    [Fact]
    public void A_model_is_not_its_mirror_image()
    {
        Assert.True(EdgeModels.Lower.Gpd.IsSameAs(EdgeModels.Lower.Gpd));
        Assert.False(EdgeModels.Lower.Gpd.IsSameAs(EdgeModels.Upper.Gpd));
    }

    [Fact]
    public void A_comparison_fits_every_instance_and_pairs_a_nested_model_once()
    {
        LogLogistic first = new();
        var comparison = ModelComparison.Compare(Lives, [first, new LogLogistic(), first, new Burr()]);

        Assert.Equal(3, comparison.Ranked.Count + comparison.OnEdge.Count + comparison.Unranked.Count);
        Assert.Same(first, Assert.Single(comparison.Tests).Simpler);
    }

    [Fact]
    public void A_catalog_refuses_a_second_instance() =>
        Assert.Throws<PluginException>(() => new ModelCatalog([new Burr(), new Burr()]));

    private sealed class Named(string name, params Parameter[] parameters) : DistributionModel(name, "", parameters)
    {
        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
            throw new NotSupportedException("Identity needs no formula.");
    }
}
