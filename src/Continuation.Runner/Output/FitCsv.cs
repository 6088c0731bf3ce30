using System.Buffers;
using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>Writes fits as one table, with a column for every parameter that the models or their edges have.</summary>
internal sealed class FitCsv(IReadOnlyList<ILikelihoodModel> models) : IFitWriter
{
    private readonly string[] names = [.. Words.Forms(models).SelectMany(form => form.Parameters).Select(p => p.Name).Distinct()];

    public void Write(GroupFits group, bool isFirst, IBufferWriter<byte> output)
    {
        var csv = new Csv(output);
        if (isFirst)
            csv.Row(["group", "model", "n", "outcome", "form", "logLikelihood", .. names, "evaluations", "message", "error"]);
        foreach (ModelFit fit in group.Fits)
        {
            Candidate? estimate = fit.Result?.Estimate;
            csv.Text(group.Name).Text(fit.Model?.Name).Number(group.Sample?.Count).Text(fit.Result?.Outcome.Name());
            csv.Text(estimate?.Form.Name).Number(estimate?.LogLikelihood);
            foreach (string name in names)
                csv.Number(estimate?.Parameters.Find(name));
            csv.Number(fit.Result?.Evaluations).Text(fit.Result?.Message).Text(fit.Error).End();
        }
    }
}
