using System.Text;

namespace BtbScheduler.Core.Files;

/// <summary>Reads bytes that are not UTF-8 as Windows-1252, which also mends a file that mixes the two.</summary>
internal sealed class Windows1252Fallback : DecoderFallback
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // The longest run that UTF-8 gives up on at once.
    public override int MaxCharCount => 3;

    public bool WasUsed { get; private set; }

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private sealed class Buffer(Windows1252Fallback owner) : DecoderFallbackBuffer
    {
        private string letters = "";
        private int next;

        public override int Remaining => letters.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            letters = Windows1252.GetString(bytesUnknown);
            next = 0;
            owner.WasUsed = true;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? letters[next++] : '\0';

        public override bool MovePrevious()
        {
            if (next == 0)
            {
                return false;
            }

            next--;
            return true;
        }
    }
}
