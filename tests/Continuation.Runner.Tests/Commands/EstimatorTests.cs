using System.Text.Json.Nodes;
using static Continuation.Runner.Tests.Commands.Tool;

namespace Continuation.Runner.Tests.Commands;

public class EstimatorTests
{
    private const string OneToFive = "1\n2\n3\n4\n5\n";

    // λ₁ = 3 and λ₂ = 1, and the Gumbel's λ₂ is its scale times log 2.
    [Fact]
    public void A_fit_names_its_estimator()
    {
        JsonNode fit = Json("fit - --model gumbel --method lmoments --interval none", OneToFive);

        Assert.Equal("lmoments", (string)fit["estimator"]);
        Assert.Equal(1 / Math.Log(2), (double)fit["parameters"]["scale"], 1e-12);
    }

    [Fact]
    public void A_threshold_model_with_no_maximum_names_the_flag_that_gives_an_estimate()
    {
        Assert.Contains("(--method spacings)", (string)Json("fit @no-maximum --model lognormal3")["message"]);
        Assert.Equal(
            "interior",
            (string)Json("fit @no-maximum --model lognormal3 --method spacings --interval none")["outcome"]
        );
    }
}
