using BtbScheduler.Planning.Evaluation;

namespace BtbScheduler.Planning.Optimising.Scoring;

/// <summary>One run of the model in which a search holds latent infection to the limit.</summary>
/// <param name="Stress">Null for the model as it is assumed.</param>
/// <param name="IsLong">Whether it is the long run.</param>
internal sealed record ModelRun(Stress? Stress, bool IsLong)
{
    /// <summary>Words that can follow a figure, such as " in the long run". The plain run has none.</summary>
    public string Qualifier
    {
        get
        {
            string length = IsLong ? " in the long run" : "";
            return Stress is null ? length : $"{length} with {Stress.InWords}";
        }
    }
}
