namespace BtbScheduler.Worker.Web.Views;

/// <summary>A request that has no answer, with the HTTP status and the reason.</summary>
internal sealed class RequestException(int status, string message) : Exception(message)
{
    public int Status => status;
}
