using System.Buffers;
using Continuation.Likelihood;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>What <c>models</c> shows.</summary>
internal sealed record ModelList(IReadOnlyList<ILikelihoodModel> Models) : IAnswer
{
    public void WriteText(IPage page)
    {
        foreach (ILikelihoodModel model in Models)
        {
            page.Line($"{model.Name} ({string.Join(", ", ParametersOf(model))})");
            page.Paragraph(model.Description, "    ");
            if (model.GrowsFrom.Count > 0)
                page.Paragraph($"routes: {string.Join("  ", Routes(model))}", "    ");
            if (model.Boundaries.Count > 0)
                page.Paragraph($"edges: {string.Join(", ", Edges(model))}", "    ");
        }
    }

    public void WriteJson(IBufferWriter<byte> output)
    {
        foreach (ILikelihoodModel model in Models)
        {
            JsonLines.Write(output, json =>
            {
                json.WriteString("name", model.Name);
                json.WriteString("description", model.Description);
                json.Strings("parameters", ParametersOf(model));
                json.Strings("fixable", model.FixableNames());
                json.Strings("growsFrom", model.GrowsFrom.Select(step => step.Simpler.Name).Distinct());
                json.Strings("routes", Routes(model));
                json.Strings("edges", Edges(model));
                json.Strings("conventions", model.Conventions.Select(convention => convention.Name).Distinct());
            });
        }
    }

    public void WriteCsv(IBufferWriter<byte> output, bool withHeader)
    {
        var csv = new Csv(output);
        csv.Row("name", "description", "parameters", "routes", "edges");
        foreach (ILikelihoodModel model in Models)
        {
            IEnumerable<string>[] lists = [ParametersOf(model), Routes(model), Edges(model)];
            csv.Row([model.Name, model.Description, .. lists.Select(list => string.Join(' ', list))]);
        }
    }

    private static IEnumerable<string> ParametersOf(ILikelihoodModel model) =>
        model.Parameters.Select(parameter => parameter.Name);

    private static IEnumerable<string> Edges(ILikelihoodModel model) =>
        model.Boundaries.Select(edge => edge.Model.Name).Distinct();

    // Each as --route takes it.
    private static IEnumerable<string> Routes(ILikelihoodModel model) =>
        model
            .GrowsFrom.SelectMany(step => Routes(step.Simpler).DefaultIfEmpty(step.Simpler.Name))
            .Select(start => $"{start},{model.Name}")
            .Distinct();
}
