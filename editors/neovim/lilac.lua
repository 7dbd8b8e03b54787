-- Lilac for Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/.
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.lilac",
  callback = function(event)
    local options = vim.bo[event.buf]
    options.filetype = "lilac"
    options.commentstring = "// %s"
    options.omnifunc = "v:lua.vim.lsp.omnifunc"
    options.shiftwidth, options.expandtab = 2, true

    local config = { name = "lilac", cmd = { "lilac", "lsp" } }
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
      return
    end
    client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(config)
    if client then
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
